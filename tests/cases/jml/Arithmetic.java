// expect: by name
// Preconditions are exact. A listed term stands for its exact and its Java value.
class Arithmetic {
    //@ determines \result \by \nothing \declassifies (a + b) / 2;
    static int secureAverage(int a, int b) { return (a + b) / 2; }

    //@ determines \result \by \nothing \declassifies (a + b) / 2;
    static long secureWideAverage(int a, int b) { return ((long) a + b) / 2; }

    //@ determines \result \by \nothing \declassifies (a + b) / 2;
    static int leakSum(int a, int b) { return a + b; }

    //@ determines \result \by \nothing \declassifies \bigint_math(h + 1 > 0);
    static boolean leakExactOnly(int h) { return h + 1 > 0; }

    //@ determines \result \by \nothing \declassifies \bigint_math(2 * h);
    static int secureExactDouble(int h) { return h; }

    //@ determines \result \by \nothing \declassifies 2 * h;
    static /*@ spec_java_math @*/ int leakWrappedDouble(int h) { return h; }

    //@ requires h + 1 > 1;
    //@ determines \result \by \nothing;
    static boolean leakExactRequires(int h) { return h == Integer.MAX_VALUE; }

    //@ requires \java_math(h + 1) > 1;
    //@ determines \result \by \nothing;
    static boolean secureWrappedRequires(int h) { return h == Integer.MAX_VALUE; }

    //@ determines \result \by l \declassifies h % l;
    static int secureRemainder(int h, int l) { return h % l; }

    //@ determines \result \by l \declassifies h % l;
    static int leakRemainderByZero(int h, int l) { return l == 0 ? h : 0; }

    //@ determines \result \by \nothing \declassifies h & 0xff, h >>> 28;
    static int secureBits(int h) { return (byte) h + (h >> 28); }

    //@ determines \result \by \nothing \declassifies (byte) h;
    static int leakBits(int h) { return (short) h; }

    //@ requires c > 'z';
    //@ determines \result \by \nothing;
    static boolean leakUnsignedCharacter(char c) { return c > 0x8000; }

    //@ determines \result \by \nothing \declassifies x / 2 > 1.5;
    static boolean secureFloating(double x) { return x / 2 > 1.5; }

    //@ determines \result \by \nothing \declassifies x > 1.5;
    static boolean leakFloating(double x) { return x > 0; }

    //@ determines \result \by \nothing \declassifies boxed + 0;
    static int secureUnboxed(Integer boxed) { return boxed; }

    //@ determines \result \by \nothing \declassifies boxed > 0;
    static int leakUnboxed(Integer boxed) { return boxed; }
}
