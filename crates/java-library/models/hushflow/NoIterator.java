package hushflow;

import java.util.*;

/** The one iterator of all empty collections that {@code Collections} gives. */
public final class NoIterator<E> implements Iterator<E> {
    private NoIterator() {}

    public static <E> Iterator<E> only() { return (Iterator<E>) Values.shared("hushflow.NoIterator", 0); }

    public boolean hasNext() { return false; }
    public E next() { throw new NoSuchElementException(); }
    public void remove() { throw new IllegalStateException(); }
}
