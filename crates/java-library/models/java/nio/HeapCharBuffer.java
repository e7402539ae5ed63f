package java.nio;

final class HeapCharBuffer extends CharBuffer {
    private final char[] array;

    HeapCharBuffer(char[] array, int position, int limit) {
        super(array.length, position, limit);
        this.array = array;
    }

    public char get() { return array[advance(1, false)]; }
    public char get(int index) { return array[within(index)]; }
    public char[] array() { return array; }
    public String toString() { return String.valueOf(array, position(), remaining()); }

    public char charAt(int index) {
        checkPart(index, 1, remaining());
        return array[position() + index];
    }

    public CharBuffer get(char[] target) {
        System.arraycopy(array, advance(target.length, false), target, 0, target.length);
        return this;
    }

    public CharBuffer put(char value) {
        array[advance(1, true)] = value;
        return this;
    }

    public CharBuffer put(char[] source) {
        System.arraycopy(source, 0, array, advance(source.length, true), source.length);
        return this;
    }
}
