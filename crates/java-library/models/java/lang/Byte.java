package java.lang;

import hushflow.*;

public final class Byte extends Number implements Comparable<Byte>, java.lang.constant.Constable {
    public static final byte MIN_VALUE = -128;
    public static final byte MAX_VALUE = 127;
    public static final int SIZE = 8;
    public static final int BYTES = 1;

    private Byte() {}

    private static Byte shared(byte value) { return (Byte) Values.shared("java.lang.Byte", value); }
    public static Byte $new(byte value) { return (Byte) Values.fresh("java.lang.Byte", value); }
    public static Byte valueOf(byte value) { return shared(value); }
    public static Byte valueOf(String text, int radix) { return valueOf(parseByte(text, radix)); }
    public static Byte $new(String text) { return $new(parseByte(text)); }
    public static Byte valueOf(String text) { return valueOf(parseByte(text)); }

    public int intValue() { return byteValue(); }
    public long longValue() { return byteValue(); }
    public float floatValue() { return byteValue(); }
    public double doubleValue() { return byteValue(); }
    public String toString() { return toString(byteValue()); }
    public int hashCode() { return hashCode(byteValue()); }
    public int compareTo(Byte other) { return compare(byteValue(), other.byteValue()); }
    public byte byteValue() { return (byte) Values.bits(this); }
    public boolean equals(Object other) { return other instanceof Byte && byteValue() == ((Byte) other).byteValue(); }
    public Object $slot() { return shared(byteValue()); }

    public static String toString(byte value) { return String.valueOf(value); }
    public static byte parseByte(String text) { return parseByte(text, 10); }

    public static byte parseByte(String text, int radix) {
        return (byte) Support.parseNarrow(text, radix, MIN_VALUE, MAX_VALUE);
    }

    public static int hashCode(byte value) { return value; }
    public static int compare(byte a, byte b) { return a - b; }
    public static int toUnsignedInt(byte value) { return value & 0xff; }
    public static long toUnsignedLong(byte value) { return toUnsignedInt(value); }
}
