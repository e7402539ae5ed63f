package java.util;

import hushflow.*;

public class BitSet implements Cloneable, java.io.Serializable {
    /** No bit from here on is set. */
    private long limit;

    public BitSet() { clear(); }

    public BitSet(int capacity) {
        if (capacity < 0) throw new NegativeArraySizeException("nbits < 0: " + capacity);
        clear();
    }

    private static int checked(int index, String name) {
        if (index < 0) throw new IndexOutOfBoundsException(name + " < 0: " + index);
        return index;
    }

    private boolean at(int index) {
        Run.assume(index < limit || Cells.number(this, index) == 0);
        return Cells.number(this, index) != 0;
    }

    public boolean get(int index) { return at(checked(index, "bitIndex")); }
    public void set(int index) { set(index, true); }
    public void clear(int index) { set(index, false); }
    public void flip(int index) { set(index, !get(index)); }
    public boolean isEmpty() { return nextSetBit(0) < 0; }

    public void set(int index, boolean value) {
        Cells.setNumber(this, checked(index, "bitIndex"), value ? 1 : 0);
        limit = Math.max(limit, index + 1L);
    }

    public void clear() {
        Cells.clearNumber(this);
        limit = 0;
    }

    public int nextSetBit(int from) {
        for (long i = checked(from, "fromIndex"); i < limit; i++) {
            if (at((int) i)) return (int) i;
        }
        return -1;
    }

    public int cardinality() {
        int count = 0;
        for (long i = 0; i < limit; i++) count += at((int) i) ? 1 : 0;
        return count;
    }

    public int length() {
        long length = Math.max(limit, 0);
        while (length > 0 && !at((int) length - 1)) length--;
        return (int) length;
    }

    public String toString() {
        StringJoiner text = new StringJoiner(", ", "{", "}");
        for (long i = 0; i < limit; i++) {
            if (at((int) i)) text.add(Numbers.longText(i));
        }
        return text.toString();
    }

    public native boolean equals(Object other);
    public native int hashCode();
    public native Object clone();

    public int size() {
        Run.unsupported("the capacity of a BitSet has no model");
        return 0;
    }
}
