package java.nio;

/** Buffers over a whole array. Those of other kinds come from calls with no model, and get the default. */
public abstract class ByteBuffer extends Buffer implements Comparable<ByteBuffer> {
    ByteBuffer(int capacity, int position, int limit) { super(capacity, position, limit); }

    public static ByteBuffer allocate(int capacity) { return wrap(new byte[checked(capacity)]); }
    public static ByteBuffer wrap(byte[] array) { return wrap(array, 0, array.length); }

    public static ByteBuffer wrap(byte[] array, int offset, int count) {
        checkPart(offset, count, array.length);
        return new HeapByteBuffer(array, offset, offset + count);
    }

    public abstract byte get();
    public abstract byte get(int index);
    public abstract ByteBuffer get(byte[] target);
    public abstract ByteBuffer put(byte value);
    public abstract ByteBuffer put(byte[] source);
    public abstract byte[] array();
    public abstract String toString();

    public ByteBuffer flip() { super.flip(); return this; }
    public ByteBuffer rewind() { super.rewind(); return this; }
    public ByteBuffer clear() { super.clear(); return this; }

    public native int compareTo(ByteBuffer other);
    public native boolean equals(Object other);
    public native int hashCode();
}
