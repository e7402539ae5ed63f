package hushflow;

/**
 * Six unbounded tables for each object. A constructor clears each table that it will read before
 * writing. Keys that are objects are compared by identity.
 */
public final class Cells {
    private Cells() {}

    public static native Object item(Object owner, int index);

    public static native void setItem(Object owner, int index, Object item);

    public static native void clearItem(Object owner);

    public static native Object slot(Object owner, int index);

    public static native void setSlot(Object owner, int index, Object slot);

    public static native void clearSlot(Object owner);

    public static native int number(Object owner, int index);

    public static native void setNumber(Object owner, int index, int number);

    public static native void clearNumber(Object owner);

    public static native int rank(Object owner, int index);

    public static native void setRank(Object owner, int index, int rank);

    public static native void clearRank(Object owner);

    public static native Object value(Object owner, Object key);

    public static native void setValue(Object owner, Object key, Object value);

    public static native void clearValue(Object owner);

    public static native int position(Object owner, Object key);

    public static native void setPosition(Object owner, Object key, int position);

    public static native void clearPosition(Object owner);
}
