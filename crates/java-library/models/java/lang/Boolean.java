package java.lang;

import hushflow.*;

public final class Boolean implements java.io.Serializable, Comparable<Boolean>, java.lang.constant.Constable {
    public static final Boolean TRUE = valueOf(true);
    public static final Boolean FALSE = valueOf(false);

    private Boolean() {}

    public static Boolean $new(boolean value) { return (Boolean) Values.fresh("java.lang.Boolean", value ? 1 : 0); }
    public static Boolean $new(String text) { return $new(parseBoolean(text)); }
    public static Boolean valueOf(boolean value) { return (Boolean) Values.shared("java.lang.Boolean", value ? 1 : 0); }
    public static Boolean valueOf(String text) { return valueOf(parseBoolean(text)); }
    public static boolean parseBoolean(String text) { return "true".equalsIgnoreCase(text); }
    public static String toString(boolean value) { return value ? "true" : "false"; }
    public static int hashCode(boolean value) { return value ? 1231 : 1237; }
    public static int compare(boolean a, boolean b) { return a == b ? 0 : a ? 1 : -1; }
    public static boolean logicalAnd(boolean a, boolean b) { return a & b; }
    public static boolean logicalOr(boolean a, boolean b) { return a | b; }
    public static boolean logicalXor(boolean a, boolean b) { return a ^ b; }

    public Object $slot() { return valueOf(booleanValue()); }
    public boolean booleanValue() { return Values.bits(this) != 0; }
    public String toString() { return toString(booleanValue()); }
    public int hashCode() { return hashCode(booleanValue()); }
    public int compareTo(Boolean other) { return compare(booleanValue(), other.booleanValue()); }

    public boolean equals(Object other) {
        return other instanceof Boolean && booleanValue() == ((Boolean) other).booleanValue();
    }
}
