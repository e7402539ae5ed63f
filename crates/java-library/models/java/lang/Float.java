package java.lang;

import hushflow.*;

public final class Float extends Number implements Comparable<Float>, java.lang.constant.Constable,
        java.lang.constant.ConstantDesc {
    public static final float POSITIVE_INFINITY = 1 / 0f;
    public static final float NEGATIVE_INFINITY = -1 / 0f;
    public static final float NaN = 0 / 0f;
    public static final float MAX_VALUE = 0x1.fffffep127f;
    public static final float MIN_VALUE = 0x1p-149f;
    public static final float MIN_NORMAL = 0x1p-126f;
    public static final int MAX_EXPONENT = 127;
    public static final int MIN_EXPONENT = -126;
    public static final int SIZE = 32;
    public static final int BYTES = 4;

    private Float() {}

    public static Float $new(float value) { return (Float) Values.fresh("java.lang.Float", Values.floatBits(value)); }
    public static Float valueOf(float value) { return $new(value); }
    public static Float $new(double value) { return $new((float) value); }
    public static Float $new(String text) { return $new(parseFloat(text)); }
    public static Float valueOf(String text) { return valueOf(parseFloat(text)); }

    public int intValue() { return (int) floatValue(); }
    public long longValue() { return (long) floatValue(); }
    public double doubleValue() { return floatValue(); }
    public String toString() { return toString(floatValue()); }
    public int hashCode() { return hashCode(floatValue()); }
    public int compareTo(Float other) { return compare(floatValue(), other.floatValue()); }
    public float floatValue() { return Values.floatOf((int) Values.bits(this)); }
    public boolean isNaN() { return isNaN(floatValue()); }
    public boolean isInfinite() { return isInfinite(floatValue()); }
    public boolean equals(Object other) { return other instanceof Float && $slot() == other.$slot(); }
    public Object $slot() { return Values.shared("java.lang.Float", floatToIntBits(floatValue())); }

    public static int floatToRawIntBits(float value) { return Values.floatBits(value); }
    public static int floatToIntBits(float value) { return isNaN(value) ? 0x7fc00000 : Values.floatBits(value); }
    public static float intBitsToFloat(int bits) { return Values.floatOf(bits); }
    public static boolean isNaN(float value) { return size(value) > size(POSITIVE_INFINITY); }
    public static boolean isInfinite(float value) { return size(value) == size(POSITIVE_INFINITY); }
    public static boolean isFinite(float value) { return size(value) < size(POSITIVE_INFINITY); }
    private static int size(float value) { return Values.floatBits(value) & Integer.MAX_VALUE; }
    public static int hashCode(float value) { return Integer.hashCode(floatToIntBits(value)); }
    public static float sum(float a, float b) { return a + b; }
    public static float min(float a, float b) { return Math.min(a, b); }
    public static float max(float a, float b) { return Math.max(a, b); }
    public static int compare(float a, float b) { return Integer.compare(place(a), place(b)); }

    /** Where the value stands in the total order that ends with NaN. */
    private static int place(float value) {
        int bits = floatToIntBits(value);
        return bits < 0 ? bits ^ Integer.MAX_VALUE : bits;
    }

    public static String toString(float value) {
        String text = Numbers.floatText(value);
        return isFinite(value) ? Text.fresh(text) : text;
    }

    public static float parseFloat(String text) {
        Support.checkDecimal(text);
        return Numbers.parseFloat(text);
    }
}
