package java.lang;

import hushflow.*;

public abstract class Enum<E extends Enum<E>> implements java.lang.constant.Constable, Comparable<E>,
        java.io.Serializable {
    protected Enum() {}

    public final native int ordinal();
    public final native String name();

    public Object $slot() { return this; }
    public String toString() { return name(); }
    public final boolean equals(Object other) { return this == other; }
    public final int hashCode() { return Identity.hash(this); }

    /** Constants of two classes may be of one enum, if they have bodies. */
    public final int compareTo(E other) {
        if (getClass() != other.getClass()) {
            long classes = Unknown.withObject(Unknown.withObject(0, getClass()), other.getClass());
            if (Unknown.mishapOf(classes)) throw new ClassCastException();
        }
        return ordinal() - other.ordinal();
    }

    protected final Object clone() throws CloneNotSupportedException { throw new CloneNotSupportedException(); }

    public static <T extends Enum<T>> T valueOf(Class<T> type, String name) {
        return (T) Support.constant(type.getEnumConstants(), name, type.getName());
    }
}
