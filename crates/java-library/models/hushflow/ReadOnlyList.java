package hushflow;

import java.util.*;
import java.util.function.UnaryOperator;

public class ReadOnlyList<E> extends ReadOnly<E> implements List<E> {
    private ReadOnlyList(List<? extends E> inner) { super(inner); }

    private static final class Indexed<E> extends ReadOnlyList<E> implements RandomAccess {
        Indexed(List<? extends E> inner) { super(inner); }
    }

    public static <E> List<E> of(List<? extends E> inner) {
        if (inner instanceof RandomAccess) return new Indexed<E>(inner);
        return new ReadOnlyList<E>(inner);
    }

    private List<? extends E> list() { return (List<? extends E>) inner; }

    public E get(int index) { return list().get(index); }
    public int indexOf(Object element) { return list().indexOf(element); }
    public int lastIndexOf(Object element) { return list().lastIndexOf(element); }
    public ListIterator<E> listIterator() { return listIterator(0); }

    public ListIterator<E> listIterator(int index) {
        return new ReadOnlyIterator.BothWays<E>(list().listIterator(index));
    }

    public List<E> subList(int from, int to) { return ReadOnlyList.<E>of(list().subList(from, to)); }
    public boolean equals(Object other) { return other == this || inner.equals(other); }
    public int hashCode() { return inner.hashCode(); }
    public E set(int index, E element) { throw new UnsupportedOperationException(); }
    public E remove(int index) { throw new UnsupportedOperationException(); }
    public void add(int index, E element) { refuse(); }
    public boolean addAll(int index, Collection<? extends E> others) { return refuse(); }
    public void replaceAll(UnaryOperator<E> change) { refuse(); }
    public void sort(Comparator<? super E> order) { refuse(); }
}
