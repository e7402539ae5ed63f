package java.lang;

import hushflow.Numbers;

/** Its results may differ from Math's in the last bit, so its functions have names of their own. */
public final class StrictMath {
    private StrictMath() {}

    public static double sqrt(double a) { return Numbers.sqrt(a); }
    public static double floor(double a) { return Numbers.floor(a); }
    public static double ceil(double a) { return Numbers.ceil(a); }
    public static double rint(double a) { return Numbers.rint(a); }
    public static double pow(double a, double b) { return Numbers.real("strict pow", a, b); }
    public static double sin(double a) { return Numbers.real("strict sin", a, 0); }
    public static double cos(double a) { return Numbers.real("strict cos", a, 0); }
    public static double tan(double a) { return Numbers.real("strict tan", a, 0); }
    public static double asin(double a) { return Numbers.real("strict asin", a, 0); }
    public static double acos(double a) { return Numbers.real("strict acos", a, 0); }
    public static double atan(double a) { return Numbers.real("strict atan", a, 0); }
    public static double sinh(double a) { return Numbers.real("strict sinh", a, 0); }
    public static double cosh(double a) { return Numbers.real("strict cosh", a, 0); }
    public static double tanh(double a) { return Numbers.real("strict tanh", a, 0); }
    public static double exp(double a) { return Numbers.real("strict exp", a, 0); }
    public static double expm1(double a) { return Numbers.real("strict expm1", a, 0); }
    public static double log(double a) { return Numbers.real("strict log", a, 0); }
    public static double log10(double a) { return Numbers.real("strict log10", a, 0); }
    public static double log1p(double a) { return Numbers.real("strict log1p", a, 0); }
    public static double cbrt(double a) { return Numbers.real("strict cbrt", a, 0); }
    public static double atan2(double a, double b) { return Numbers.real("strict atan2", a, b); }
    public static double hypot(double a, double b) { return Numbers.real("strict hypot", a, b); }
    public static double IEEEremainder(double a, double b) { return Numbers.real("strict IEEEremainder", a, b); }
}
