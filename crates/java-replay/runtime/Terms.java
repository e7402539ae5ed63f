import java.lang.reflect.Array;
import java.math.BigInteger;
import java.util.stream.Stream;

/** The operators of a specification, which are total. Every integer is a {@code BigInteger}. */
final class Terms {
    /** A {@code char} is signed here, and a floating-point number is its bits. */
    static BigInteger number(Object value) {
        return value instanceof BigInteger big ? big : BigInteger.valueOf(
                value instanceof Float real ? Float.floatToIntBits(real)
                : value instanceof Double real ? Double.doubleToLongBits(real)
                : value instanceof Character unit ? (short) unit.charValue()
                : value instanceof Boolean truth ? (truth ? 1 : 0)
                : value instanceof Number small ? small.longValue() : 0);
    }

    static boolean truth(Object value) {
        return Boolean.TRUE.equals(value);
    }

    static int length(Object array) {
        return array != null && array.getClass().isArray() ? Array.getLength(array) : 0;
    }

    static String text(Object value) {
        return value instanceof String || value instanceof BigInteger ? value.toString() : "";
    }

    /** Null outside the array. */
    static Object element(Object array, BigInteger index) {
        return index.signum() >= 0 && index.intValue() < length(array) ? Array.get(array, index.intValue()) : null;
    }

    static Iterable<BigInteger> range(BigInteger from, BigInteger to) {
        return Stream.iterate(from, index -> index.compareTo(to) < 0, BigInteger.ONE::add)::iterator;
    }

    static BigInteger quotient(BigInteger a, BigInteger b) {
        return b.signum() == 0 ? b : a.divide(b);
    }

    static BigInteger remainder(BigInteger a, BigInteger b) {
        return b.signum() == 0 ? a : a.remainder(b);
    }

    static BigInteger unsigned(int width, BigInteger value) {
        return value.mod(BigInteger.ONE.shiftLeft(width));
    }

    static BigInteger wrap(int width, BigInteger value) {
        BigInteger half = BigInteger.ONE.shiftLeft(width - 1);
        return unsigned(width, value.add(half)).subtract(half);
    }
}
