package hushflow.standins;

import java.util.*;

/** A queue between threads. Where the real one would wait, the thread is interrupted. */
public final class Waiting extends LinkedList<Object> {
    private final int capacity;

    public Waiting() { this(Integer.MAX_VALUE); }
    public Waiting(int capacity) { this.capacity = capacity; }

    public boolean offer(Object item) { return size() < capacity && super.add(Objects.requireNonNull(item)); }
    public boolean offer(Object item, long time, Object unit) { return offer(item); }
    public Object poll(long time, Object unit) { return poll(); }
    public void put(Object item) throws InterruptedException { if (!offer(item)) throw new InterruptedException(); }

    public boolean add(Object item) {
        if (!offer(item)) throw new IllegalStateException("Queue full");
        return true;
    }

    public Object take() throws InterruptedException {
        if (isEmpty()) throw new InterruptedException();
        return poll();
    }
}
