package hushflow;

import java.util.*;
import java.util.function.Consumer;

public class ReadOnlyIterator<E> implements Iterator<E> {
    private final Iterator<? extends E> inner;

    public ReadOnlyIterator(Iterator<? extends E> inner) { this.inner = inner; }

    public boolean hasNext() { return inner.hasNext(); }
    public E next() { return inner.next(); }
    public void forEachRemaining(Consumer<? super E> action) { inner.forEachRemaining(action); }
    public void remove() { throw new UnsupportedOperationException(); }

    static final class BothWays<E> extends ReadOnlyIterator<E> implements ListIterator<E> {
        private final ListIterator<? extends E> both;

        BothWays(ListIterator<? extends E> both) {
            super(both);
            this.both = both;
        }

        public boolean hasPrevious() { return both.hasPrevious(); }
        public E previous() { return both.previous(); }
        public int nextIndex() { return both.nextIndex(); }
        public int previousIndex() { return both.previousIndex(); }
        public void set(E element) { remove(); }
        public void add(E element) { remove(); }
    }
}
