package java.util;

import hushflow.*;
import java.util.function.*;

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

    public Iterator<E> $walk() { return heap.$walk(); }
    public void forEach(Consumer<? super E> action) { Bulk.forEach(heap.$walk(), action); }
    public boolean removeIf(Predicate<? super E> unwanted) { return drop(unwanted); }
    public boolean remove(Object element) { return element != null && heap.contains(element) && refuse(); }

    public boolean $keep(Collection<?> others, boolean shared) {
        Objects.requireNonNull(others);
        return drop(element -> others.contains(element) != shared);
    }

    private boolean drop(Predicate<? super E> unwanted) {
        Objects.requireNonNull(unwanted);
        countChange();
        return heap.removeIf(unwanted) && refuse();
    }

    private void countChange() { heap.$cut(heap.$size(), heap.$size()); }

    private static boolean refuse() {
        Run.unsupported("removing from the middle of a PriorityQueue has no model");
        return true;
    }

    private int compare(E a, E b) {
        int changes = heap.$changes();
        int side = Sorting.compare(order, a, b);
        heap.$undisturbed(changes);
        return side;
    }

    /** A comparison that throws leaves the elements that have moved so far. */
    public boolean offer(E element) {
        Objects.requireNonNull(element);
        int size = heap.$size();
        countChange();
        if (order == null) Support.use((Comparable<?>) element);
        int at = size;
        for (; at > 0 && compare(element, heap.$at((at - 1) / 2)) < 0; at = (at - 1) / 2) {
            heap.$put(at, heap.$at((at - 1) / 2));
        }
        heap.$put(at, element);
        heap.$addLast(heap.$at(size));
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
            if (child + 1 < size && compare(heap.$at(child), heap.$at(child + 1)) > 0) child++;
            if (compare(moved, heap.$at(child)) <= 0) break;
            heap.set(at, heap.$at(child));
            at = child;
        }
        if (size > 0) heap.set(at, moved);
        return least;
    }

    public Iterator<E> iterator() {
        Cursor<E> each = new Cursor<>(heap, 0);
        return new Iterator<E>() {
            public boolean hasNext() { return each.nextIndex() < heap.$size(); }
            public E next() { return each.next(); }
            public boolean $isStale() { return each.$isStale(); }
            public long $content(long known) { return each.$content(known); }
            public void remove() { refuse(); }
        };
    }
}
