package java.lang;

import hushflow.*;

public final class Math {
    public static final double E = 2.718281828459045;
    public static final double PI = 3.141592653589793;

    private Math() {}

    public static int abs(int a) { return a < 0 ? -a : a; }
    public static long abs(long a) { return a < 0 ? -a : a; }
    public static float abs(float a) { return Values.floatOf(Values.floatBits(a) & Integer.MAX_VALUE); }
    public static double abs(double a) { return Values.doubleOf(Values.doubleBits(a) & Long.MAX_VALUE); }
    public static int min(int a, int b) { return a < b ? a : b; }
    public static long min(long a, long b) { return a < b ? a : b; }
    public static float min(float a, float b) { return (float) min((double) a, (double) b); }
    public static double min(double a, double b) { return a != a || b == b && Double.compare(a, b) < 0 ? a : b; }
    public static int max(int a, int b) { return a > b ? a : b; }
    public static long max(long a, long b) { return a > b ? a : b; }
    public static float max(float a, float b) { return (float) max((double) a, (double) b); }
    public static double max(double a, double b) { return a != a || Double.compare(a, b) > 0 ? a : b; }
    public static float signum(float a) { return a > 0 ? 1 : a < 0 ? -1 : a; }
    public static double signum(double a) { return a > 0 ? 1 : a < 0 ? -1 : a; }
    public static float copySign(float size, float sign) { return Values.floatBits(sign) < 0 ? -abs(size) : abs(size); }

    public static double copySign(double size, double sign) {
        return Values.doubleBits(sign) < 0 ? -abs(size) : abs(size);
    }

    public static int floorDiv(int a, int b) { return a / b - (roundsUp(a % b, b) ? 1 : 0); }
    public static long floorDiv(long a, int b) { return floorDiv(a, (long) b); }
    public static long floorDiv(long a, long b) { return a / b - (roundsUp(a % b, b) ? 1 : 0); }
    public static int floorMod(int a, int b) { return a % b + (roundsUp(a % b, b) ? b : 0); }
    public static int floorMod(long a, int b) { return (int) floorMod(a, (long) b); }
    public static long floorMod(long a, long b) { return a % b + (roundsUp(a % b, b) ? b : 0); }
    private static boolean roundsUp(long rest, long divisor) { return rest != 0 && rest < 0 != divisor < 0; }

    public static int toIntExact(long value) {
        if ((int) value != value) throw new ArithmeticException("integer overflow");
        return (int) value;
    }

    private static long exact(long value, boolean overflows) {
        if (overflows) throw new ArithmeticException("long overflow");
        return value;
    }

    public static int addExact(int a, int b) { return toIntExact((long) a + b); }
    public static int subtractExact(int a, int b) { return toIntExact((long) a - b); }
    public static int multiplyExact(int a, int b) { return toIntExact((long) a * b); }
    public static int incrementExact(int a) { return addExact(a, 1); }
    public static int decrementExact(int a) { return addExact(a, -1); }
    public static int negateExact(int a) { return subtractExact(0, a); }
    public static long addExact(long a, long b) { return exact(a + b, a + b < a != b < 0); }
    public static long subtractExact(long a, long b) { return exact(a - b, a - b > a != b < 0); }
    public static long multiplyExact(long a, int b) { return multiplyExact(a, (long) b); }
    public static long incrementExact(long a) { return addExact(a, 1L); }
    public static long decrementExact(long a) { return addExact(a, -1L); }
    public static long negateExact(long a) { return subtractExact(0L, a); }

    public static long multiplyExact(long a, long b) {
        return exact(a * b, b == -1 ? a == Long.MIN_VALUE : b != 0 && a * b / b != a);
    }

    public static double sqrt(double a) { return Numbers.sqrt(a); }
    public static double floor(double a) { return Numbers.floor(a); }
    public static double ceil(double a) { return Numbers.ceil(a); }
    public static double rint(double a) { return Numbers.rint(a); }
    public static long round(double a) { return Numbers.round(a); }
    public static int round(float a) { return (int) max(Integer.MIN_VALUE, min(Integer.MAX_VALUE, Numbers.round(a))); }
    public static double pow(double a, double b) { return Numbers.real("pow", a, b); }
    public static double toRadians(double degrees) { return degrees * (PI / 180); }
    public static double toDegrees(double radians) { return radians * (180 / PI); }
    public static double random() { return (Run.nextLong("random") >>> 11) * 0x1p-53; }

    public static double sin(double a) { return Numbers.real("sin", a, 0); }
    public static double cos(double a) { return Numbers.real("cos", a, 0); }
    public static double tan(double a) { return Numbers.real("tan", a, 0); }
    public static double asin(double a) { return Numbers.real("asin", a, 0); }
    public static double acos(double a) { return Numbers.real("acos", a, 0); }
    public static double atan(double a) { return Numbers.real("atan", a, 0); }
    public static double sinh(double a) { return Numbers.real("sinh", a, 0); }
    public static double cosh(double a) { return Numbers.real("cosh", a, 0); }
    public static double tanh(double a) { return Numbers.real("tanh", a, 0); }
    public static double exp(double a) { return Numbers.real("exp", a, 0); }
    public static double expm1(double a) { return Numbers.real("expm1", a, 0); }
    public static double log(double a) { return Numbers.real("log", a, 0); }
    public static double log10(double a) { return Numbers.real("log10", a, 0); }
    public static double log1p(double a) { return Numbers.real("log1p", a, 0); }
    public static double cbrt(double a) { return Numbers.real("cbrt", a, 0); }
    public static double atan2(double a, double b) { return Numbers.real("atan2", a, b); }
    public static double hypot(double a, double b) { return Numbers.real("hypot", a, b); }
    public static double IEEEremainder(double a, double b) { return Numbers.real("IEEEremainder", a, b); }
}
