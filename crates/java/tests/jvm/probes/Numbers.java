import java.math.BigInteger;
import java.util.*;
import java.util.concurrent.atomic.*;

class Numbers extends Probe {
    static int[] ints() { return new int[] {0, 1, -1, 7, -128, 128, 0x12345678, Integer.MIN_VALUE, Integer.MAX_VALUE}; }

    static long[] longs() {
        return new long[] {0, 1, -1, -7, 1L << 32, 0x123456789abcdefL, Long.MIN_VALUE, Long.MAX_VALUE};
    }

    static double[] doubles() {
        return new double[] {0.0, -0.0, 0.5, -0.5, 2.5, -3.75, 0.1, 0.49999999999999994, 1e7, 1e-4, 3e9, Double.NaN,
                1 / 0.0, -1 / 0.0};
    }

    static void integers() {
        for (int a : ints()) {
            see(Integer.toHexString(a) + Integer.toBinaryString(a) + Integer.toOctalString(a) + Integer.toString(a, 36)
                    + Integer.toString(a, 99));
            see(Integer.bitCount(a) + " " + Integer.numberOfLeadingZeros(a) + Integer.numberOfTrailingZeros(a)
                    + Integer.highestOneBit(a));
            see(Integer.reverse(a) + " " + Integer.reverseBytes(a) + Integer.signum(a) + Integer.lowestOneBit(a)
                    + Math.abs(a));
            seeOutcome(() -> Math.negateExact(a) + " " + Math.incrementExact(a));
            for (int b : ints()) {
                see(Integer.compare(a, b) + " " + Integer.compareUnsigned(a, b) + Integer.rotateLeft(a, b)
                        + Integer.rotateRight(a, b) + Math.max(a, b));
                seeOutcome(() -> Math.floorDiv(a, b) + " " + Math.floorMod(a, b) + Integer.divideUnsigned(a, b)
                        + Integer.remainderUnsigned(a, b));
                seeOutcome(() -> Math.addExact(a, b) + " " + Math.subtractExact(a, b) + Math.multiplyExact(a, b));
            }
        }
    }

    static void longIntegers() {
        for (long a : longs()) {
            see(Long.toHexString(a) + Long.toString(a, 2) + Long.toUnsignedString(a) + Long.hashCode(a)
                    + Long.bitCount(a) + Long.highestOneBit(a));
            see(Long.numberOfLeadingZeros(a) + " " + Long.numberOfTrailingZeros(a) + Long.reverse(a)
                    + Long.reverseBytes(a) + Long.rotateLeft(a, 9));
            seeOutcome(() -> Math.toIntExact(a));
            for (long b : longs()) {
                seeOutcome(() -> Math.floorDiv(a, b) + " " + Math.floorMod(a, b) + Long.compareUnsigned(a, b));
                seeOutcome(() -> Math.addExact(a, b));
                seeOutcome(() -> Math.subtractExact(a, b));
                seeOutcome(() -> Math.multiplyExact(a, b));
            }
        }
    }

    static void floats() {
        for (double a : doubles()) {
            float f = (float) a;
            see(a + " " + Math.abs(a) + Math.floor(a) + Math.ceil(a) + Math.rint(a) + Math.round(a) + Math.round(f)
                    + Math.signum(a));
            see(Double.hashCode(a) + " " + Float.hashCode(f) + Double.isNaN(a) + Float.isInfinite(f)
                    + Double.isFinite(a));
            see(Double.doubleToLongBits(Math.sqrt(a)) + " " + Double.doubleToLongBits(Math.toRadians(a))
                    + Double.doubleToLongBits(Math.toDegrees(a)));
            double[] reals = {Math.sin(a), Math.cos(a), Math.tan(a), Math.asin(a), Math.acos(a), Math.atan(a),
                    Math.sinh(a),
                Math.cosh(a), Math.tanh(a), Math.exp(a), Math.expm1(a), Math.log(a), Math.log10(a), Math.log1p(a),
                        StrictMath.cbrt(a)};
            for (double real : reals) maybe("is " + real);
            for (double b : doubles()) {
                see(Math.min(a, b) + " " + Math.max(a, b) + Double.compare(a, b) + Float.compare(f, (float) b)
                        + Double.valueOf(a).equals(b));
                for (double real : new double[] {Math.pow(a, b), Math.atan2(a, b), Math.hypot(a, b),
                        Math.IEEEremainder(a, b)}) {
                    maybe("is " + real);
                }
            }
        }
        see(Math.pow(3, 20) + " " + Math.pow(-2, 5) + Math.log10(1000) + Math.exp(0) + Math.copySign(2.0, -0.0));
    }

    static void floatTexts() {
        Random random = new Random(2);
        for (int i = 0; i < 300; i++) {
            double scale = Double.longBitsToDouble(1023L + random.nextInt(80) - 20 << 52);
            maybe(random.nextDouble() * scale);
            maybe(random.nextFloat() * (float) scale);
            maybe(scale);
            see(random.nextInt(1000000) / 100.0);
        }
    }

    static void parsing() {
        String[] texts = {"0", "-0", "+7", "007", "128", "2147483648", "9223372036854775808", "", "-", "+-1", " 1",
                "1.5", "ff", "1e3",
            ".5", "5.", "1f", "1d ", "1e", ".", "NaN", "-NaN", "-Infinity", "inf", "1_0", "TRUE", null};
        for (String text : texts) {
            seeOutcome(() -> Integer.parseInt(text));
            seeOutcome(() -> Integer.valueOf(text, 16));
            seeOutcome(() -> Long.parseLong(text));
            seeOutcome(() -> Byte.parseByte(text));
            seeOutcome(() -> Short.valueOf(text));
            seeOutcome(() -> Double.doubleToLongBits(Double.parseDouble(text)));
            seeOutcome(() -> Float.floatToIntBits(Float.parseFloat(text)));
            seeOutcome(() -> new BigInteger(text));
            see(Boolean.parseBoolean(text));
        }
    }

    static void boxes() {
        for (int a : ints()) {
            Object[] first = {a, (long) a, (short) a, (byte) a, (char) a, a > 0, (float) (a % 999), (double) a};
            Object[] second = {a, (long) a, (short) a, (byte) a, (char) a, a > 0, (float) (a % 999), (double) a};
            for (int i = 0; i < first.length; i++) {
                see(first[i] + " " + (first[i] == second[i]) + first[i].equals(second[i]) + first[i].equals(second[0])
                        + first[i].hashCode());
                if (first[i] instanceof Number number) see(number.byteValue() + " " + number.intValue()
                        + number.longValue() + number.doubleValue());
                see(((Comparable<Object>) first[i]).compareTo(second[i]));
            }
        }
        see((new Integer(1) == Integer.valueOf(1)) + " " + (Boolean.TRUE == Boolean.valueOf("true"))
                + new Boolean(true).equals(true));
    }

    static void characters() {
        for (int[] range : new int[][] {{0, 0x180}, {0x391, 0x3a2}, {0x3a3, 0x3cf}, {0x400, 0x460}, {0x2010, 0x205f},
                {0x4e00, 0x4e02}}) {
            for (char c = (char) range[0]; c < range[1]; c++) {
                see("" + Character.isLetter(c) + Character.isDigit(c) + Character.isUpperCase(c)
                        + Character.isLowerCase(c)
                        + Character.isWhitespace(c) + Character.digit(c, 16));
                maybe("" + Character.toUpperCase(c) + Character.toLowerCase(c));
            }
        }
        see(Character.forDigit(11, 16) + Character.toString(0x1f600) + Character.getNumericValue('z')
                + Character.compare('a', 'c'));
    }

    static void bigIntegers() {
        BigInteger large = new BigInteger("-123456789012345678901234567890");
        BigInteger[] all = {BigInteger.ZERO, BigInteger.ONE, BigInteger.valueOf(-17), BigInteger.TEN.pow(20), large,
                BigInteger.ONE.shiftLeft(63)};
        for (BigInteger a : all) {
            see(a.negate() + " " + a.abs() + a.not() + a.signum() + a.hashCode() + a.bitLength() + a.longValue()
                    + a.intValue() + a.toString(16));
            see(a.pow(3) + " " + a.pow(17) + a.shiftRight(3) + a.testBit(4) + Arrays.toString(a.toByteArray())
                    + new BigInteger(a.toByteArray()));
            seeOutcome(() -> a.longValueExact() + " " + Double.doubleToLongBits(a.doubleValue()));
            for (BigInteger b : all) {
                see(a.add(b) + " " + a.subtract(b) + a.multiply(b) + a.gcd(b) + a.and(b) + a.or(b) + a.xor(b)
                        + a.compareTo(b) + a.equals(b));
                see((a.add(b) == a) + " " + (a.add(b) == b) + (a.subtract(b) == a) + (a.multiply(b) == BigInteger.ZERO)
                        + (a.max(b) == a));
                seeOutcome(() -> a.divide(b) + " " + a.remainder(b));
                seeOutcome(() -> a.mod(b) + " " + a.modPow(BigInteger.TEN, b));
                seeOutcome(() -> a.modInverse(b));
            }
        }
        see(new BigInteger(70, new Random(3)) + " " + new BigInteger(1, new byte[] {-1, 0})
                + (BigInteger.valueOf(2) == BigInteger.TWO));
    }

    static void seededRandom() {
        Random random = new Random(-5);
        byte[] bytes = new byte[6];
        random.nextBytes(bytes);
        see(Arrays.toString(bytes) + random.nextInt() + random.nextInt(16) + random.nextInt(2000000000)
                + random.nextLong() + random.nextBoolean());
        see(Double.doubleToLongBits(random.nextDouble()) + " " + Float.floatToIntBits(random.nextFloat()));
        seeOutcome(() -> random.nextInt(0));
        UUID id = new UUID(0x0123456789abcdefL, -2);
        see(id + " " + id.hashCode() + id.equals(new UUID(0, -2)));
    }

    static void atomics() {
        AtomicInteger count = new AtomicInteger(3);
        see(count.incrementAndGet() + " " + count.getAndAdd(5) + count.compareAndSet(9, 1) + count.compareAndSet(9, 2)
                + count);
        see(new AtomicLong(1).addAndGet(4) + " " + new AtomicBoolean().getAndSet(true) + new AtomicReference<>("r"));
        ThreadLocal<Integer> local = ThreadLocal.withInitial(count::incrementAndGet);
        see(local.get() + " " + local.get() + HexFormat.of().formatHex(new byte[] {1, -2}));
        java.util.concurrent.locks.Lock lock = new java.util.concurrent.locks.ReentrantLock();
        see(lock.tryLock());
        run(lock::unlock);
        run(lock::unlock);
    }

    static void overflows() {
        seeOutcome(() -> java.math.BigInteger.TWO.pow(Integer.MAX_VALUE));
        seeOutcome(() -> java.math.BigInteger.TEN.pow(Integer.MAX_VALUE - 1));
    }
}
