package java.lang;

import hushflow.*;

public final class Integer extends Number implements Comparable<Integer>, java.lang.constant.Constable,
        java.lang.constant.ConstantDesc {
    public static final int MIN_VALUE = -2147483648;
    public static final int MAX_VALUE = 2147483647;
    public static final int SIZE = 32;
    public static final int BYTES = 4;

    private Integer() {}

    private static Integer shared(int value) { return (Integer) Values.shared("java.lang.Integer", value); }
    public static Integer $new(int value) { return (Integer) Values.fresh("java.lang.Integer", value); }
    public static Integer valueOf(int value) { return value >= -128 && value <= 127 ? shared(value) : $new(value); }
    public static Integer valueOf(String text, int radix) { return valueOf(parseInt(text, radix)); }
    public static Integer $new(String text) { return $new(parseInt(text)); }
    public static Integer valueOf(String text) { return valueOf(parseInt(text)); }

    public long longValue() { return intValue(); }
    public float floatValue() { return intValue(); }
    public double doubleValue() { return intValue(); }
    public String toString() { return toString(intValue()); }
    public int hashCode() { return hashCode(intValue()); }
    public int compareTo(Integer other) { return compare(intValue(), other.intValue()); }
    public int intValue() { return (int) Values.bits(this); }

    public boolean equals(Object other) {
        return other instanceof Integer && intValue() == ((Integer) other).intValue();
    }

    public Object $slot() { return shared(intValue()); }

    public static String toString(int value) { return String.valueOf(value); }
    public static int parseInt(String text) { return parseInt(text, 10); }

    public static int parseInt(String text, int radix) {
        return (int) Support.parse(text, radix, MIN_VALUE, MAX_VALUE);
    }

    public static int hashCode(int value) { return value; }
    public static int compare(int a, int b) { return a == b ? 0 : a > b ? 1 : -1; }
    public static int compareUnsigned(int a, int b) { return compare(a ^ MIN_VALUE, b ^ MIN_VALUE); }
    public static int signum(int value) { return compare(value, 0); }
    public static int sum(int a, int b) { return a + b; }
    public static int min(int a, int b) { return Math.min(a, b); }
    public static int max(int a, int b) { return Math.max(a, b); }
    public static String toHexString(int value) { return toUnsignedString(value, 16); }
    public static String toOctalString(int value) { return toUnsignedString(value, 8); }
    public static String toBinaryString(int value) { return toUnsignedString(value, 2); }
    public static String toUnsignedString(int value) { return toUnsignedString(value, 10); }
    public static int lowestOneBit(int value) { return value & -value; }
    public static int highestOneBit(int value) { return value == 0 ? 0 : 1 << 31 - numberOfLeadingZeros(value); }
    public static int rotateLeft(int value, int count) { return value << count | value >>> 32 - count; }
    public static int rotateRight(int value, int count) { return rotateLeft(value, -count); }
    public static int bitCount(int value) { return Numbers.bitCount(toUnsignedLong(value)); }
    public static int numberOfLeadingZeros(int value) { return Numbers.leadingZeros(toUnsignedLong(value)) - 32; }
    public static int numberOfTrailingZeros(int value) { return Numbers.trailingZeros(value | 1L << 32); }
    public static int reverse(int value) { return (int) (Numbers.reverseBits(value) >> 32); }
    public static int reverseBytes(int value) { return (int) (Numbers.reverseBytes(value) >> 32); }
    public static long toUnsignedLong(int value) { return value & 0xffffffffL; }
    public static int divideUnsigned(int a, int b) { return (int) (toUnsignedLong(a) / toUnsignedLong(b)); }
    public static int remainderUnsigned(int a, int b) { return (int) (toUnsignedLong(a) % toUnsignedLong(b)); }
    public static String toString(int value, int radix) { return Long.toString(value, radix); }
    public static String toUnsignedString(int value, int radix) { return Long.toString(toUnsignedLong(value), radix); }
}
