package hushflow;

import java.util.*;

/** What {@code Arrays.asList} gives. */
public final class ArrayView<E> extends AbstractList<E> implements RandomAccess, java.io.Serializable {
    private final E[] array;

    public ArrayView(E[] array) { this.array = Objects.requireNonNull(array); }

    public int size() { return array.length; }
    public E get(int index) { return array[index]; }
    public boolean contains(Object element) { return indexOf(element) >= 0; }
    public void sort(Comparator<? super E> order) { Arrays.sort(array, order); }

    public E set(int index, E element) {
        E old = array[index];
        array[index] = element;
        return old;
    }

    public int indexOf(Object element) {
        for (int i = 0; i < array.length; i++) {
            if (Support.matches(element, array[i])) return i;
        }
        return -1;
    }

    public Iterator<E> iterator() {
        return new Iterator<E>() {
            private int next;

            public boolean hasNext() { return next < array.length; }

            public E next() {
                if (!hasNext()) throw new NoSuchElementException();
                return array[next++];
            }
        };
    }
}
