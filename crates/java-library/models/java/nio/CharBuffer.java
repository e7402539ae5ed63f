package java.nio;

/** Buffers over a whole array. Those of other kinds come from calls with no model, and get the default. */
public abstract class CharBuffer extends Buffer implements Comparable<CharBuffer>, Appendable, CharSequence, Readable {
    CharBuffer(int capacity, int position, int limit) { super(capacity, position, limit); }

    public static CharBuffer allocate(int capacity) { return wrap(new char[checked(capacity)]); }
    public static CharBuffer wrap(char[] array) { return wrap(array, 0, array.length); }

    public static CharBuffer wrap(char[] array, int offset, int count) {
        checkPart(offset, count, array.length);
        return new HeapCharBuffer(array, offset, offset + count);
    }

    public static native CharBuffer wrap(CharSequence text);

    public abstract char get();
    public abstract char get(int index);
    public abstract CharBuffer get(char[] target);
    public abstract CharBuffer put(char value);
    public abstract CharBuffer put(char[] source);
    public abstract char[] array();
    public abstract String toString();

    public CharBuffer flip() { super.flip(); return this; }
    public CharBuffer rewind() { super.rewind(); return this; }
    public CharBuffer clear() { super.clear(); return this; }
    public final int length() { return remaining(); }
    public abstract char charAt(int index);

    public native CharBuffer subSequence(int from, int to);
    public native CharBuffer append(char unit);
    public native CharBuffer append(CharSequence text);
    public native CharBuffer append(CharSequence text, int from, int to);
    public native int compareTo(CharBuffer other);
    public native boolean equals(Object other);
    public native int hashCode();
}
