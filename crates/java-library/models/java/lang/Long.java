package java.lang;

import hushflow.*;

public final class Long extends Number implements Comparable<Long>, java.lang.constant.Constable,
        java.lang.constant.ConstantDesc {
    public static final long MIN_VALUE = -9223372036854775808L;
    public static final long MAX_VALUE = 9223372036854775807L;
    public static final int SIZE = 64;
    public static final int BYTES = 8;

    private Long() {}

    private static Long shared(long value) { return (Long) Values.shared("java.lang.Long", value); }
    public static Long $new(long value) { return (Long) Values.fresh("java.lang.Long", value); }
    public static Long valueOf(long value) { return value >= -128 && value <= 127 ? shared(value) : $new(value); }
    public static Long valueOf(String text, int radix) { return valueOf(parseLong(text, radix)); }
    public static Long $new(String text) { return $new(parseLong(text)); }
    public static Long valueOf(String text) { return valueOf(parseLong(text)); }

    public int intValue() { return (int) longValue(); }
    public float floatValue() { return longValue(); }
    public double doubleValue() { return longValue(); }
    public String toString() { return toString(longValue()); }
    public int hashCode() { return hashCode(longValue()); }
    public int compareTo(Long other) { return compare(longValue(), other.longValue()); }
    public long longValue() { return Values.bits(this); }
    public boolean equals(Object other) { return other instanceof Long && longValue() == ((Long) other).longValue(); }
    public Object $slot() { return shared(longValue()); }

    public static String toString(long value) { return String.valueOf(value); }
    public static long parseLong(String text) { return parseLong(text, 10); }
    public static long parseLong(String text, int radix) { return Support.parse(text, radix, MIN_VALUE, MAX_VALUE); }
    public static int hashCode(long value) { return (int) (value ^ value >>> 32); }
    public static int compare(long a, long b) { return a == b ? 0 : a > b ? 1 : -1; }
    public static int compareUnsigned(long a, long b) { return compare(a ^ MIN_VALUE, b ^ MIN_VALUE); }
    public static int signum(long value) { return compare(value, 0); }
    public static long sum(long a, long b) { return a + b; }
    public static long min(long a, long b) { return Math.min(a, b); }
    public static long max(long a, long b) { return Math.max(a, b); }
    public static String toHexString(long value) { return toUnsignedString(value, 16); }
    public static String toOctalString(long value) { return toUnsignedString(value, 8); }
    public static String toBinaryString(long value) { return toUnsignedString(value, 2); }
    public static String toUnsignedString(long value) { return toUnsignedString(value, 10); }
    public static long lowestOneBit(long value) { return value & -value; }
    public static long highestOneBit(long value) { return value == 0 ? 0 : 1L << 63 - numberOfLeadingZeros(value); }
    public static long rotateLeft(long value, int count) { return value << count | value >>> 64 - count; }
    public static long rotateRight(long value, int count) { return rotateLeft(value, -count); }
    public static int bitCount(long value) { return Numbers.bitCount(value); }
    public static int numberOfLeadingZeros(long value) { return Numbers.leadingZeros(value); }
    public static int numberOfTrailingZeros(long value) { return Numbers.trailingZeros(value); }
    public static long reverse(long value) { return Numbers.reverseBits(value); }
    public static long reverseBytes(long value) { return Numbers.reverseBytes(value); }
    public static String toString(long value, int radix) { return Text.fresh(Numbers.radixText(value, usable(radix))); }

    public static String toUnsignedString(long value, int radix) {
        return Text.fresh(Numbers.unsignedText(value, usable(radix)));
    }

    private static int usable(int radix) { return radix >= 2 && radix <= 36 ? radix : 10; }
}
