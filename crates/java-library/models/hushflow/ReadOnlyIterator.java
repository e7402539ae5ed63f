package hushflow;

import java.util.*;

public final class ReadOnlyIterator<E> implements ListIterator<E>, Enumeration<E> {
    private final Iterator<? extends E> inner;
    private final String refusal;

    public ReadOnlyIterator(Iterator<? extends E> inner, String refusal) {
        this.inner = inner;
        this.refusal = refusal;
    }

    private ListIterator<? extends E> both() { return (ListIterator<? extends E>) inner; }

    public boolean hasNext() { return inner.hasNext(); }
    public E next() { return inner.next(); }
    public boolean hasMoreElements() { return inner.hasNext(); }
    public E nextElement() { return inner.next(); }
    public boolean hasPrevious() { return both().hasPrevious(); }
    public E previous() { return both().previous(); }
    public int nextIndex() { return both().nextIndex(); }
    public int previousIndex() { return both().previousIndex(); }
    public void remove() { throw new UnsupportedOperationException(refusal); }
    public void set(E element) { remove(); }
    public void add(E element) { remove(); }
}
