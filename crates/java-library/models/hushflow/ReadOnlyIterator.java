package hushflow;

import java.util.*;
import java.util.function.Consumer;

public final class ReadOnlyIterator<E> implements ListIterator<E>, Enumeration<E> {
    private final Iterator<? extends E> inner;

    public ReadOnlyIterator(Iterator<? extends E> inner) { this.inner = inner; }

    private ListIterator<? extends E> both() { return (ListIterator<? extends E>) inner; }

    public boolean hasNext() { return inner.hasNext(); }
    public E next() { return inner.next(); }
    public void forEachRemaining(Consumer<? super E> action) { inner.forEachRemaining(action); }
    public boolean hasMoreElements() { return inner.hasNext(); }
    public E nextElement() { return inner.next(); }
    public boolean hasPrevious() { return both().hasPrevious(); }
    public E previous() { return both().previous(); }
    public int nextIndex() { return both().nextIndex(); }
    public int previousIndex() { return both().previousIndex(); }
    public void remove() { throw new UnsupportedOperationException(); }
    public void set(E element) { remove(); }
    public void add(E element) { remove(); }
}
