package hushflow;

import java.util.*;

/** What {@code Arrays.asList} gives. */
public final class ArrayView<E> extends AbstractList<E> implements RandomAccess, java.io.Serializable {
    private final E[] array;

    public ArrayView(E[] array) { this.array = Objects.requireNonNull(array); }

    public int size() { return array.length; }
    public E get(int index) { return array[index]; }
    public boolean contains(Object element) { return indexOf(element) >= 0; }
    public Iterator<E> iterator() { return new ReadOnlyIterator<>(super.iterator(), "remove"); }

    public E $get(int index) {
        if (index < 0 || index >= array.length) {
            throw new NoSuchElementException(Support.message("end", index, array.length));
        }
        return array[index];
    }

    public E set(int index, E element) {
        E old = array[index];
        array[index] = element;
        return old;
    }
}
