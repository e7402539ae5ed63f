package hushflow;

import java.math.BigInteger;

/** Unbounded arithmetic. It never throws, and each result is a new object but that of small. */
public final class Big {
    private Big() {}

    /** The one cached object with this value. */
    public static native BigInteger small(long value);

    public static native BigInteger of(long value);

    public static native boolean equal(BigInteger a, BigInteger b);

    public static native boolean less(BigInteger a, BigInteger b);

    public static native BigInteger sum(BigInteger a, BigInteger b);

    public static native BigInteger difference(BigInteger a, BigInteger b);

    public static native BigInteger product(BigInteger a, BigInteger b);

    public static native BigInteger quotient(BigInteger a, BigInteger b);

    public static native BigInteger rest(BigInteger a, BigInteger b);

    public static native BigInteger power(BigInteger base, int exponent);

    public static native BigInteger modPower(BigInteger base, BigInteger exponent, BigInteger modulus);

    public static native BigInteger modInverse(BigInteger number, BigInteger modulus);

    public static native BigInteger gcd(BigInteger a, BigInteger b);

    public static native BigInteger bigAnd(BigInteger a, BigInteger b);

    public static native BigInteger bigOr(BigInteger a, BigInteger b);

    public static native BigInteger bigXor(BigInteger a, BigInteger b);

    /** To the right if the count is negative. */
    public static native BigInteger shifted(BigInteger number, long left);

    public static native int bitLength(BigInteger number);

    public static native int bigHash(BigInteger number);

    public static native double bigDouble(BigInteger number);

    public static native String bigText(BigInteger number, int radix);

    public static native boolean isBig(String text, int radix);

    public static native BigInteger parseBig(String text, int radix);

    public static native String bigBytes(BigInteger number);

    public static native BigInteger bigOfBytes(String bytes, boolean signed);
}
