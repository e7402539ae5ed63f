package java.nio;

final class HeapByteBuffer extends ByteBuffer {
    private final byte[] array;

    HeapByteBuffer(byte[] array, int position, int limit) {
        super(array.length, position, limit);
        this.array = array;
    }

    public byte get() { return array[advance(1, false)]; }
    public byte get(int index) { return array[within(index)]; }
    public byte[] array() { return array; }

    public String toString() {
        return "java.nio.HeapByteBuffer[pos=" + position() + " lim=" + limit() + " cap=" + capacity() + "]";
    }

    public ByteBuffer get(byte[] target) {
        System.arraycopy(array, advance(target.length, false), target, 0, target.length);
        return this;
    }

    public ByteBuffer put(byte value) {
        array[advance(1, true)] = value;
        return this;
    }

    public ByteBuffer put(byte[] source) {
        System.arraycopy(source, 0, array, advance(source.length, true), source.length);
        return this;
    }
}
