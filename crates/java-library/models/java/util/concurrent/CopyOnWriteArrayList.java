package java.util.concurrent;

import hushflow.*;
import java.util.*;
import java.util.function.*;

/** As one thread sees it. The real one copies when it changes, and this one when it is walked. */
public class CopyOnWriteArrayList<E> implements List<E>, RandomAccess, Cloneable, java.io.Serializable {
    private final Items<E> items = new Items<>();

    private static final class Items<E> extends Sequence<E> {
        public RuntimeException $badIndex(int index) { return (RuntimeException) Support.badIndex(index, $size()); }
    }

    public CopyOnWriteArrayList() {}
    public CopyOnWriteArrayList(Collection<? extends E> others) { items().addAll(others); }

    private Sequence<E> items() { return Support.held(this, items); }
    private List<E> snapshot() { return FixedList.gathered(items()); }

    public int size() { return items().size(); }
    public boolean isEmpty() { return size() == 0; }
    public E get(int index) { return items().get(index); }
    public boolean add(E element) { return items().add(element); }
    public void add(int index, E element) { items().add(index, element); }
    public boolean addIfAbsent(E element) { return !items().contains(element) && items().add(element); }
    public boolean addAll(Collection<? extends E> others) { return items().addAll(others); }
    public E remove(int index) { return items().remove(index); }
    public boolean remove(Object element) { return items().remove(element); }
    public boolean removeIf(Predicate<? super E> unwanted) { return items().$removeIf(unwanted, 0, items().size()); }
    public void clear() { items().clear(); }
    public boolean contains(Object element) { return items().contains(element); }
    public int indexOf(Object element) { return items().indexOf(element); }
    public int lastIndexOf(Object element) { return items().lastIndexOf(element); }
    public Object[] toArray() { return items().toArray(); }
    public <T> T[] toArray(T[] array) { return items().toArray(array); }
    public void forEach(Consumer<? super E> action) { snapshot().forEach(action); }
    public java.util.stream.Stream<E> stream() { return snapshot().stream(); }
    public int hashCode() { return snapshot().hashCode(); }
    public String toString() { return Arrays.toString(items().toArray()); }

    /** It makes a new array too, which a bulk operation would notice. */
    public E set(int index, E element) {
        E old = items().set(index, element);
        items().$cut(items().size(), items().size());
        return old;
    }

    public Iterator<E> iterator() { return new Walk<>(snapshot()); }

    private static final class Walk<E> implements Iterator<E> {
        private final List<E> all;
        private int next;

        Walk(List<E> all) { this.all = all; }

        public boolean hasNext() { return next < all.size(); }
        public void remove() { throw new UnsupportedOperationException(); }

        public E next() {
            if (!hasNext()) throw new NoSuchElementException();
            return all.get(next++);
        }

        public void forEachRemaining(Consumer<? super E> action) {
            Objects.requireNonNull(action);
            int from = next;
            next = all.size();
            for (int i = from; i < all.size(); i++) action.accept(all.get(i));
        }
    }

    public native boolean addAll(int index, Collection<? extends E> others);
    public native boolean containsAll(Collection<?> others);
    public native boolean removeAll(Collection<?> others);
    public native boolean retainAll(Collection<?> others);
    public native void replaceAll(UnaryOperator<E> change);
    public native void sort(Comparator<? super E> order);
    public native ListIterator<E> listIterator();
    public native ListIterator<E> listIterator(int index);
    public native List<E> subList(int from, int to);
    public native boolean equals(Object other);
    public native Object clone();
}
