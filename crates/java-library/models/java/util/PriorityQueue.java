package java.util;

import hushflow.*;

/** A binary heap, whose layout shows in the order of iteration and in how ties come out. */
public class PriorityQueue<E> extends AbstractQueue<E> implements java.io.Serializable {
    private final ArrayList<E> heap = new ArrayList<>();
    private final Comparator<? super E> order;

    public PriorityQueue() { order = null; }
    public PriorityQueue(int capacity) { this(capacity, null); }
    public PriorityQueue(Comparator<? super E> order) { this.order = order; }

    public PriorityQueue(int capacity, Comparator<? super E> order) {
        if (capacity < 1) throw new IllegalArgumentException();
        this.order = order;
    }

    public int size() { return heap.$size(); }
    public E peek() { return heap.isEmpty() ? null : heap.$at(0); }
    public void clear() { heap.clear(); }
    public Comparator<? super E> comparator() { return order; }
    public boolean contains(Object element) { return element != null && heap.contains(element); }

    public boolean offer(E element) {
        Objects.requireNonNull(element);
        if (order == null) Support.use((Comparable<?>) element);
        int at = heap.$size();
        while (at > 0 && Sorting.compare(order, element, heap.$at((at - 1) / 2)) < 0) at = (at - 1) / 2;
        heap.$addLast(element);
        for (int i = heap.$size() - 1; i > at; i = (i - 1) / 2) heap.set(i, heap.$at((i - 1) / 2));
        heap.set(at, element);
        return true;
    }

    public E poll() {
        if (heap.isEmpty()) return null;
        E least = heap.$at(0);
        E moved = heap.$removeLast();
        int size = heap.$size();
        int at = 0;
        while (at < size / 2) {
            int child = 2 * at + 1;
            if (child + 1 < size && Sorting.compare(order, heap.$at(child), heap.$at(child + 1)) > 0) child++;
            if (Sorting.compare(order, moved, heap.$at(child)) <= 0) break;
            heap.set(at, heap.$at(child));
            at = child;
        }
        if (size > 0) heap.set(at, moved);
        return least;
    }

    public Iterator<E> iterator() {
        Iterator<E> each = heap.iterator();
        return new Iterator<E>() {
            public boolean hasNext() { return each.hasNext(); }
            public E next() { return each.next(); }
            public boolean $isStale() { return each.$isStale(); }
            public long $content(long known) { return each.$content(known); }
            public void remove() { Run.unsupported("removing from the middle of a PriorityQueue has no model"); }
        };
    }
}
