package hushflow;

/**
 * Eight unbounded tables for each object. A constructor clears each table that it will read before
 * writing. Keys that are objects are compared by identity. A {@code copy} method sets a whole table
 * to that of another object, and a {@code with} method is an unknown function of one.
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

    public static native Object relic(Object owner, int index);

    public static native void setRelic(Object owner, int index, Object relic);

    public static native long trace(Object owner, int index);

    public static native void setTrace(Object owner, int index, long trace);

    public static native void copyRank(Object owner, Object from);

    public static native void copyValue(Object owner, Object from);

    public static native void copyRelic(Object owner, Object from);

    public static native long withItem(long known, Object owner);

    public static native long withNumber(long known, Object owner);

    public static native long withRank(long known, Object owner);

    public static native long withValue(long known, Object owner);
}
