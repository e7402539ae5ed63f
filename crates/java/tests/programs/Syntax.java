import java.util.List;
import java.util.function.*;

/** Forms that a grammar can easily read in the wrong way. */
class Syntax {
    sealed interface Shape permits Round, Other { }
    record Round() implements Shape { }
    non-sealed static class Other implements Shape { }
    @interface Mark { int value() default 1; String[] names() default {}; }
    static class Holder { static int n = 4; static Holder self = new Holder(); int get(Holder this) { return n; } }
    static <T> T same(T x) { return x; }
    static boolean both(boolean a, boolean b) { return a && b; }
    static int old()[] { int a[] = {1,}, b = 2, c[][] = {a}; return c[0]; }

    static boolean parenthesisedOperands() { int a = 5, b = 2; return (a) - b == 3 && (a) + b == 7 && (Holder.n) - 1 == 3 && (a) - (b) * 2 == 1 && 20 / (a) - b == 2 && (int) -a == -5; }
    static boolean parenthesisedProducts() { int a = 5, b = 2; return b * (a) - b == 8 && -(a) + b == -3 && (a) - -b == 7 && (a) + b * a == 15 && (long) (a) + b == 7; }
    static boolean parenthesisedSteps() { int a = 5, b = 2; int c = (a)++ + b; (b)--; return c == 7 && a == 6 && b == 1; }
    static boolean bitsOrIntersection() { int a = 6, b = 3, c = 1; return (a & b) - c == 1 && (a & b) + c == 3; }
    static boolean comparisonsOrGenerics() { int a = 1, b = 2, c = 4, d = 3; return both(a < b, c > d) && both(a < b, c > (d)) && a < c >> 1 == true; }
    static boolean castsBindTightly() { int a = 300; Object o = "s"; return (byte) a + a == 344 && (byte) a++ == 44 && ((String) o + 1).length() == 2 && (char) -a >> 15 == 1; }
    static boolean precedence() { int a = 1; Object o = "s"; return (a << 1 + 1 | 1 ^ 3 & 2) == 7 && o instanceof String == true && (a > 0 ? 1 : a > 1 ? 2 : 3) == 1 && - -a == 1 && a-- - --a == 2 && "" + o instanceof String; }
    static boolean danglingElse() { int a = 0; if (a > 0) if (a > 1) a = 1; else a = 2; for (; a > 0; ) ; return a == 0; }
    static boolean yields() { int a = 1; return switch (a) { default: yield (a + 1); } + switch (a) { default: yield (a) * 3; } + switch (a) { default: yield -a; } + switch (a) { default: yield ++a; } == 6; }
    static boolean contextualKeywords() { int record = 1, var = 2, sealed = 3, permits = 4, module = 5, to = 6, when = 7; record++; var += sealed; return record + var + permits + module + to + when == 29; }
    static boolean declarators() { @Mark(2) final int[] a = old(), b[] = {a}; return b[0][0] == 1 && new Round() instanceof Shape; }
    static boolean explicitTypeArguments() { return Syntax.<List<String>>same(List.of("ab")).get(0).length() == 2; }
    static boolean referenceThroughFields() { IntSupplier get = Holder.self::get; Supplier<IntSupplier> curried = () -> () -> 1; return get.getAsInt() + curried.get().getAsInt() == 5; }
    static boolean castLambda() { Object o = (IntSupplier) () -> 3; return ((IntSupplier) o).getAsInt() == 3 && !(o instanceof Runnable); }
    static boolean scripts() { int größe = 1, 数 = 2, $_ = 3, €uro = 4; return größe + 数 + $_ + €uro == 10 && "é😀".length() == 3; }
}
