package hushflow;

/** Functions of numbers. They never throw, and a String result is the interned one. */
public final class Numbers {
    private Numbers() {}

    public static native String intText(int number);

    public static native String longText(long number);

    public static native String radixText(long number, int radix);

    public static native String unsignedText(long number, int radix);

    public static native String floatText(float number);

    public static native String doubleText(double number);

    /** As the format {@code %.2f} does for two places. */
    public static native String fixedText(double number, int places);

    /** With commas between the thousands. */
    public static native String groupedText(String number);

    public static native boolean isLong(String text, int radix);

    public static native long parseLong(String text, int radix);

    public static native boolean isDouble(String text);

    public static native double parseDouble(String text);

    public static native float parseFloat(String text);

    public static native int bitCount(long number);

    public static native int leadingZeros(long number);

    public static native int trailingZeros(long number);

    public static native long reverseBits(long number);

    public static native long reverseBytes(long number);

    public static native double sqrt(double a);

    public static native double floor(double a);

    public static native double ceil(double a);

    public static native double rint(double a);

    public static native long round(double a);

    /** The function of {@code Math} with this name. One with a single parameter ignores b. */
    public static native double real(String name, double a, double b);
}
