package java.lang;

import hushflow.*;

public final class Double extends Number implements Comparable<Double>, java.lang.constant.Constable,
        java.lang.constant.ConstantDesc {
    public static final double POSITIVE_INFINITY = 1 / 0d;
    public static final double NEGATIVE_INFINITY = -1 / 0d;
    public static final double NaN = 0 / 0d;
    public static final double MAX_VALUE = 0x1.fffffffffffffp1023;
    public static final double MIN_VALUE = 0x1p-1074;
    public static final double MIN_NORMAL = 0x1p-1022;
    public static final int MAX_EXPONENT = 1023;
    public static final int MIN_EXPONENT = -1022;
    public static final int SIZE = 64;
    public static final int BYTES = 8;

    private Double() {}

    public static Double $new(double value) {
        return (Double) Values.fresh("java.lang.Double", Values.doubleBits(value));
    }

    public static Double valueOf(double value) { return $new(value); }
    public static Double $new(String text) { return $new(parseDouble(text)); }
    public static Double valueOf(String text) { return valueOf(parseDouble(text)); }

    public int intValue() { return (int) doubleValue(); }
    public long longValue() { return (long) doubleValue(); }
    public float floatValue() { return (float) doubleValue(); }
    public String toString() { return toString(doubleValue()); }
    public int hashCode() { return hashCode(doubleValue()); }
    public int compareTo(Double other) { return compare(doubleValue(), other.doubleValue()); }
    public double doubleValue() { return Values.doubleOf(Values.bits(this)); }
    public boolean isNaN() { return isNaN(doubleValue()); }
    public boolean isInfinite() { return isInfinite(doubleValue()); }
    public boolean equals(Object other) { return other instanceof Double && $slot() == other.$slot(); }
    public Object $slot() { return Values.shared("java.lang.Double", doubleToLongBits(doubleValue())); }

    public static long doubleToRawLongBits(double value) { return Values.doubleBits(value); }

    public static long doubleToLongBits(double value) {
        return isNaN(value) ? 0x7ff8000000000000L : Values.doubleBits(value);
    }

    public static double longBitsToDouble(long bits) { return Values.doubleOf(bits); }
    public static boolean isNaN(double value) { return size(value) > size(POSITIVE_INFINITY); }
    public static boolean isInfinite(double value) { return size(value) == size(POSITIVE_INFINITY); }
    public static boolean isFinite(double value) { return size(value) < size(POSITIVE_INFINITY); }
    private static long size(double value) { return Values.doubleBits(value) & Long.MAX_VALUE; }
    public static int hashCode(double value) { return Long.hashCode(doubleToLongBits(value)); }
    public static double sum(double a, double b) { return a + b; }
    public static double min(double a, double b) { return Math.min(a, b); }
    public static double max(double a, double b) { return Math.max(a, b); }
    public static int compare(double a, double b) { return Long.compare(place(a), place(b)); }

    /** Where the value stands in the total order that ends with NaN. */
    private static long place(double value) {
        long bits = doubleToLongBits(value);
        return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
    }

    public static String toString(double value) {
        String text = Numbers.doubleText(value);
        return isFinite(value) ? Text.fresh(text) : text;
    }

    public static double parseDouble(String text) {
        Support.checkDecimal(text);
        return Numbers.parseDouble(text);
    }
}
