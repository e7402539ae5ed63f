package hushflow;

import java.util.*;
import java.util.function.Consumer;

/** The fail-fast iterator of a list. */
public class Cursor<E> implements Iterator<E> {
    private final AbstractList<E> list;
    private int changes;
    private int next;
    private int last = -1;

    public Cursor(AbstractList<E> list, int next) {
        this.list = list;
        this.next = next;
        changes = list.$changes();
    }

    public boolean hasNext() { return list.$goesOn(next); }
    public boolean hasPrevious() { return next != 0; }
    public int nextIndex() { return next; }
    public int previousIndex() { return next - 1; }
    public void forEachRemaining(Consumer<? super E> action) { Bulk.forEach(this, action); }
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

    public void set(E element) {
        if (last < 0) throw new IllegalStateException();
        list.$check(changes);
        list.set(last, element);
    }

    public void remove() {
        if (last < 0) throw new IllegalStateException();
        list.$check(changes);
        list.remove(last);
        changedAt(last);
    }

    public void add(E element) {
        list.$check(changes);
        list.add(next, element);
        changedAt(next + 1);
    }

    private void changedAt(int index) {
        next = index;
        last = -1;
        changes = list.$changes();
    }
}
