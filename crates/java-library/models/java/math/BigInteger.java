package java.math;

import hushflow.*;
import java.util.Random;

/** Sums, products and comparisons are the logic's own, so that a solver can reason about them. */
public class BigInteger extends Number implements Comparable<BigInteger>, Unextended, SeldomKept {
    public static final BigInteger ZERO = Big.small(0);
    public static final BigInteger ONE = Big.small(1);
    public static final BigInteger TWO = Big.small(2);
    public static final BigInteger TEN = Big.small(10);

    private BigInteger() {}

    public static BigInteger $new(String text) { return $new(text, 10); }

    public static BigInteger $new(String text, int radix) {
        Support.use(text);
        if (radix >= 2 && radix <= 36 && Big.isBig(text, radix)) return Big.parseBig(text, radix);
        throw new NumberFormatException(Support.wording(Unknown.withText(radix, text)));
    }

    public static BigInteger $new(byte[] bytes) {
        if (bytes.length == 0) throw new NumberFormatException("Zero length BigInteger");
        return Big.bigOfBytes(Support.ofBytes(bytes), true);
    }

    public static BigInteger $new(int sign, byte[] bytes) {
        BigInteger size = Big.bigOfBytes(Support.ofBytes(bytes), false);
        if (sign < -1 || sign > 1) throw new NumberFormatException("Invalid signum value");
        if (sign == 0 && !size.isZero()) throw new NumberFormatException("signum-magnitude mismatch");
        return sign < 0 ? size.negate() : size;
    }

    public static BigInteger $new(int bits, Random random) {
        if (bits < 0) throw new IllegalArgumentException("numBits must be non-negative");
        byte[] bytes = new byte[(int) ((bits + 7L) / 8)];
        if (bits > 0) {
            random.nextBytes(bytes);
            bytes[0] &= 0xff >> (-bits & 7);
        }
        return $new(1, bytes);
    }

    public static BigInteger valueOf(long value) {
        return value >= -16 && value <= 16 ? Big.small(value) : Big.of(value);
    }

    private boolean isZero() { return Big.equal(this, Big.small(0)); }
    private boolean isNegative() { return Big.less(this, Big.small(0)); }

    /** The cached zero in place of a new one. */
    private BigInteger orZero() { return isZero() ? Big.small(0) : this; }

    private static BigInteger used(BigInteger other) {
        Support.use(other);
        return other;
    }

    private static BigInteger divisor(BigInteger other) {
        if (other.isZero()) throw new ArithmeticException("BigInteger divide by zero");
        return other;
    }

    private static BigInteger modulus(BigInteger other) {
        if (other.signum() <= 0) throw new ArithmeticException("BigInteger: modulus not positive");
        return other;
    }

    public BigInteger add(BigInteger other) {
        return other.isZero() ? this : isZero() ? other : Big.sum(this, other).orZero();
    }

    public BigInteger subtract(BigInteger other) {
        return other.isZero() ? this : Big.difference(this, other).orZero();
    }

    public BigInteger multiply(BigInteger other) { return Big.product(this, used(other)).orZero(); }
    public BigInteger divide(BigInteger other) { return Big.quotient(this, divisor(other)).orZero(); }
    public BigInteger remainder(BigInteger other) { return Big.rest(this, divisor(other)).orZero(); }
    public BigInteger negate() { return Big.difference(Big.small(0), this); }
    public BigInteger abs() { return isNegative() ? negate() : this; }
    public BigInteger min(BigInteger other) { return compareTo(other) < 0 ? this : other; }
    public BigInteger max(BigInteger other) { return compareTo(other) > 0 ? this : other; }
    public BigInteger and(BigInteger other) { return Big.bigAnd(this, used(other)); }
    public BigInteger or(BigInteger other) { return Big.bigOr(this, used(other)); }
    public BigInteger xor(BigInteger other) { return Big.bigXor(this, used(other)); }
    public BigInteger not() { return Big.difference(Big.small(-1), this); }
    public BigInteger shiftLeft(int count) { return shifted(count); }
    public BigInteger shiftRight(int count) { return shifted(-(long) count); }

    private BigInteger shifted(long left) {
        if (left >= 1 << 30 && !isZero() && abs().bitLength() + left > Integer.MAX_VALUE) throw overflow();
        return isZero() ? Big.small(0) : left == 0 ? this : Big.shifted(this, left);
    }

    private static ArithmeticException overflow() {
        return new ArithmeticException("BigInteger would overflow supported range");
    }

    public BigInteger gcd(BigInteger other) {
        return other.isZero() ? abs() : isZero() ? other.abs() : Big.gcd(this, other);
    }

    public BigInteger mod(BigInteger other) {
        BigInteger rest = remainder(modulus(other));
        return rest.isNegative() ? Big.sum(rest, other) : rest;
    }

    public BigInteger pow(int exponent) {
        if (exponent < 0) throw new ArithmeticException("Negative exponent");
        if (exponent > 15) return largePower(exponent);
        BigInteger square = Big.product(this, this);
        BigInteger fourth = Big.product(square, square);
        BigInteger low = Big.product(factor(exponent & 1, this), factor(exponent & 2, square));
        BigInteger high = Big.product(factor(exponent & 4, fourth), factor(exponent & 8, Big.product(fourth, fourth)));
        return Big.product(low, high);
    }

    private BigInteger largePower(int exponent) {
        long bits = abs().bitLength();
        if ((bits - 1) * exponent >= Integer.MAX_VALUE) throw overflow();
        if (bits > 1 && bits * exponent > Integer.MAX_VALUE) {
            Support.noWitness();
            if (Unknown.mishapOf(Unknown.withObject(exponent, this))) throw overflow();
        }
        return Big.power(this, exponent);
    }

    private static BigInteger factor(int wanted, BigInteger value) { return wanted != 0 ? value : Big.small(1); }

    public BigInteger modPow(BigInteger exponent, BigInteger other) {
        modulus(other);
        return Big.modPower(exponent.isNegative() ? modInverse(other) : this, exponent.abs(), other);
    }

    public BigInteger modInverse(BigInteger other) {
        if (!Big.equal(Big.gcd(this, modulus(other)), Big.small(1))) {
            throw new ArithmeticException("BigInteger not invertible.");
        }
        return Big.rest(Big.modInverse(this, other), other);
    }

    public boolean testBit(int index) {
        if (index < 0) throw new ArithmeticException("Negative bit address");
        return (Big.shifted(this, -index).longValue() & 1) != 0;
    }

    public int signum() { return isZero() ? 0 : isNegative() ? -1 : 1; }
    public int compareTo(BigInteger other) { return Big.equal(this, used(other)) ? 0 : Big.less(this, other) ? -1 : 1; }
    public boolean equals(Object other) { return other instanceof BigInteger && Big.equal(this, (BigInteger) other); }
    public int hashCode() { return Big.bigHash(this); }
    public int bitLength() { return Big.bitLength(this); }
    public int intValue() { return (int) Values.bits(this); }
    public long longValue() { return Values.bits(this); }
    public double doubleValue() { return Big.bigDouble(this); }
    public float floatValue() { return Numbers.parseFloat(Big.bigText(this, 10)); }
    public byte[] toByteArray() { return Support.toBytes(Big.bigBytes(this)); }
    public String toString() { return toString(10); }

    public String toString(int radix) {
        return isZero() ? "0" : Text.fresh(Big.bigText(this, radix >= 2 && radix <= 36 ? radix : 10));
    }

    public int intValueExact() {
        if (!Big.equal(this, Big.small(intValue()))) throw new ArithmeticException("BigInteger out of int range");
        return intValue();
    }

    public long longValueExact() {
        if (!Big.equal(this, Big.small(longValue()))) throw new ArithmeticException("BigInteger out of long range");
        return longValue();
    }
}
