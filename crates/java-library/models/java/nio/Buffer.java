package java.nio;

import hushflow.*;

public abstract class Buffer {
    private final int capacity;
    private int limit;
    private int position;

    /** What the methods with no model keep beside the position. */
    private int mark;

    Buffer(int capacity, int position, int limit) {
        this.capacity = capacity;
        this.position = position;
        this.limit = limit;
    }

    static int checked(int capacity) {
        if (capacity < 0) throw new IllegalArgumentException("capacity < 0: (" + capacity + " < 0)");
        return capacity;
    }

    static void checkPart(int offset, int count, int length) {
        if (Support.outside(offset, count, length)) throw new IndexOutOfBoundsException();
    }

    /** Moves past this many elements, and gives the index of the first. */
    final int advance(int count, boolean isWriting) {
        if (count > remaining()) throw isWriting ? new BufferOverflowException() : new BufferUnderflowException();
        position += count;
        return position - count;
    }

    final int within(int index) {
        if (index < 0 || index >= limit()) throw new IndexOutOfBoundsException();
        return index;
    }

    private Buffer sound() { return Support.held(this, this); }

    public final int capacity() { return sound().capacity; }
    public final int position() { return sound().position; }
    public final int limit() { return sound().limit; }
    public final int remaining() { return Math.max(limit() - position, 0); }
    public final boolean hasRemaining() { return position < limit(); }
    public Buffer flip() { return reset(position); }
    public Buffer rewind() { return reset(limit); }
    public Buffer clear() { return reset(capacity); }

    private Buffer reset(int limit) {
        this.limit = limit;
        position = 0;
        mark = 0;
        return this;
    }
}
