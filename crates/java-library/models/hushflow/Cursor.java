package hushflow;

import java.util.*;
import java.util.function.Consumer;

/** The fail-fast iterator of a list. */
public class Cursor<E> implements Iterator<E> {
    private final AbstractList<E> list;
    protected int changes;
    protected int next;
    protected int last = -1;

    public Cursor(AbstractList<E> list, int next) {
        this.list = list;
        this.next = next;
        changes = list.$changes();
    }

    public boolean hasNext() { return list.$goesOn(next); }
    public boolean hasPrevious() { return next != 0; }
    public int nextIndex() { return next; }
    public int previousIndex() { return next - 1; }
    public boolean $isStale() { return list.$hasChanged(changes); }
    public long $content(long known) { return list.$content(Unknown.with(known, next)); }

    public E next() {
        list.$check(changes);
        E element = list.$get(next);
        last = next++;
        return element;
    }

    public E previous() {
        list.$check(changes);
        E element = list.$get(next - 1);
        last = --next;
        return element;
    }

    /** The iterator of a list in an array moves only once the walk is over. */
    public void forEachRemaining(Consumer<? super E> action) {
        if (!list.$isArray()) {
            Iterator.super.forEachRemaining(action);
            return;
        }
        Cursor<E> ahead = new Cursor<>(list, next);
        ahead.changes = changes;
        Bulk.forEach(ahead, action);
        if (ahead.last < 0) return;
        next = ahead.next;
        last = ahead.last;
    }

    public void set(E element) {
        if (last < 0) throw new IllegalStateException();
        list.$check(changes);
        try {
            list.set(last, element);
        } catch (IndexOutOfBoundsException gone) {
            throw new ConcurrentModificationException();
        }
        if (!list.$isArray()) changes = list.$changes();
    }

    public void remove() {
        if (last < 0) throw new IllegalStateException();
        list.$check(changes);
        try {
            list.remove(last);
        } catch (IndexOutOfBoundsException gone) {
            throw new ConcurrentModificationException();
        }
        changedAt(last);
    }

    public void add(E element) {
        list.$check(changes);
        try {
            list.add(next, element);
        } catch (IndexOutOfBoundsException gone) {
            throw new ConcurrentModificationException();
        }
        changedAt(next + 1);
    }

    protected final void changedAt(int index) {
        next = index;
        last = -1;
        changes = list.$changes();
    }
}
