package hushflow;

import java.util.*;

/** The iterators that all empty collections of {@code Collections} share. */
public class NoIterator<E> implements Iterator<E> {
    NoIterator() {}

    public static <E> Iterator<E> only() { return (Iterator<E>) Values.shared("hushflow.NoIterator", 0); }
    public static <E> ListIterator<E> ofList() { return (ListIterator<E>) BothWays.ONLY; }

    public boolean hasNext() { return false; }
    public E next() { throw new NoSuchElementException(); }
    public void remove() { throw new IllegalStateException(); }

    private static final class BothWays extends NoIterator<Object> implements ListIterator<Object> {
        static final BothWays ONLY = new BothWays();

        public boolean hasPrevious() { return false; }
        public Object previous() { return next(); }
        public int nextIndex() { return 0; }
        public int previousIndex() { return -1; }
        public void set(Object element) { remove(); }
        public void add(Object element) { throw new UnsupportedOperationException(); }
    }
}
