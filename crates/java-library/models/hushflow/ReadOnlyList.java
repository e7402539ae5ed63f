package hushflow;

import java.util.*;
import java.util.function.UnaryOperator;

public class ReadOnlyList<E> extends ReadOnly<E> implements List<E> {
    private static final List<Object> NONE = new Many<>(new Fixed<>());

    private ReadOnlyList(List<? extends E> inner, boolean isValue) { super(inner, isValue); }

    // Java has a class for each of these, and a program can tell them apart.

    private static class Indexed<E> extends ReadOnlyList<E> implements RandomAccess {
        Indexed(List<? extends E> inner, boolean isValue) { super(inner, isValue); }
    }

    private static final class Few<E> extends Indexed<E> {
        Few(List<? extends E> inner) { super(inner, true); }
    }

    private static final class Many<E> extends Indexed<E> {
        Many(List<? extends E> inner) { super(inner, true); }
    }

    public static <E> List<E> view(List<? extends E> inner, boolean isValue) {
        if (inner instanceof RandomAccess) return new Indexed<E>(inner, isValue);
        return new ReadOnlyList<E>(inner, isValue);
    }

    public static <E> List<E> ofValues(Object[] elements) {
        if (elements.length == 0) return (List<E>) NONE;
        Sequence<E> list = new Fixed<>();
        for (int i = 0; i < elements.length; i++) list.$addLast((E) Objects.requireNonNull(elements[i]));
        if (elements.length <= 2) return new Few<E>(list);
        return new Many<E>(list);
    }

    /** Java keeps one or two values in fields and more in an array, and a bad index shows which. */
    private static final class Fixed<E> extends Sequence<E> implements RandomAccess {
        public void $checkPosition(int index) {
            if (index < 0 || index > $size()) {
                throw new IndexOutOfBoundsException("Index: " + index + " Size: " + $size());
            }
        }

        public RuntimeException $badIndex(int index) {
            if ($size() == 1 || $size() == 2) {
                return new IndexOutOfBoundsException("Index: " + index + " Size: " + $size());
            }
            return new ArrayIndexOutOfBoundsException(Support.outOfBounds(index, $size()));
        }
    }

    private List<? extends E> list() { return (List<? extends E>) inner; }

    public E get(int index) { return list().get(index); }
    public int indexOf(Object element) { return list().indexOf(sought(element)); }
    public int lastIndexOf(Object element) { return list().lastIndexOf(sought(element)); }
    public ListIterator<E> listIterator() { return listIterator(0); }
    public ListIterator<E> listIterator(int index) { return new ReadOnlyIterator<>(list().listIterator(index), null); }
    public List<E> subList(int from, int to) { return ReadOnlyList.<E>view(list().subList(from, to), $isValue()); }
    public boolean equals(Object other) { return other == this || inner.equals(other); }
    public int hashCode() { return inner.hashCode(); }
    public E set(int index, E element) { throw new UnsupportedOperationException(); }
    public E remove(int index) { throw new UnsupportedOperationException(); }
    public E removeFirst() { return $isValue() ? remove(0) : List.super.removeFirst(); }
    public E removeLast() { return $isValue() ? remove(0) : List.super.removeLast(); }
    public void add(int index, E element) { refuse(); }
    public boolean addAll(int index, Collection<? extends E> others) { return refuse(); }
    public void replaceAll(UnaryOperator<E> change) { refuse(); }
    public void sort(Comparator<? super E> order) { refuse(); }
}
