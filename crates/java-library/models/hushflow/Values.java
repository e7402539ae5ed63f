package hushflow;

/** Objects that are no more than a class and 64 bits, and the bits of floating-point numbers. */
public final class Values {
    private Values() {}

    /** The one object with this class and these bits. It has no fields, and the name is a literal. */
    public static native Object shared(String className, long bits);

    /** A new object with this class and these bits. It has no fields, and the name is a literal. */
    public static native Object fresh(String className, long bits);

    public static native long bits(Object object);

    /** Whether the run made the object. If not, a policy may have left its fields arbitrary. */
    public static native boolean isNew(Object object);

    public static native Class<?> classOf(Object object);

    public static native int floatBits(float value);

    public static native float floatOf(int bits);

    public static native long doubleBits(double value);

    public static native double doubleOf(long bits);
}
