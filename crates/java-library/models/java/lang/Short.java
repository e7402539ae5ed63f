package java.lang;

import hushflow.*;

public final class Short extends Number implements Comparable<Short>, java.lang.constant.Constable {
    public static final short MIN_VALUE = -32768;
    public static final short MAX_VALUE = 32767;
    public static final int SIZE = 16;
    public static final int BYTES = 2;

    private Short() {}

    private static Short shared(short value) { return (Short) Values.shared("java.lang.Short", value); }
    public static Short $new(short value) { return (Short) Values.fresh("java.lang.Short", value); }
    public static Short valueOf(short value) { return value >= -128 && value <= 127 ? shared(value) : $new(value); }
    public static Short valueOf(String text, int radix) { return valueOf(parseShort(text, radix)); }
    public static Short $new(String text) { return $new(parseShort(text)); }
    public static Short valueOf(String text) { return valueOf(parseShort(text)); }

    public int intValue() { return shortValue(); }
    public long longValue() { return shortValue(); }
    public float floatValue() { return shortValue(); }
    public double doubleValue() { return shortValue(); }
    public String toString() { return toString(shortValue()); }
    public int hashCode() { return hashCode(shortValue()); }
    public int compareTo(Short other) { return compare(shortValue(), other.shortValue()); }
    public short shortValue() { return (short) Values.bits(this); }

    public boolean equals(Object other) {
        return other instanceof Short && shortValue() == ((Short) other).shortValue();
    }

    public Object $slot() { return shared(shortValue()); }

    public static String toString(short value) { return String.valueOf(value); }
    public static short parseShort(String text) { return parseShort(text, 10); }

    public static short parseShort(String text, int radix) {
        return (short) Support.parseNarrow(text, radix, MIN_VALUE, MAX_VALUE);
    }

    public static int hashCode(short value) { return value; }
    public static int compare(short a, short b) { return a - b; }
    public static int toUnsignedInt(short value) { return value & 0xffff; }
    public static long toUnsignedLong(short value) { return toUnsignedInt(value); }
}
