import java.util.*;
import java.util.function.*;

class Generics {
    static class Outer<X> {
        class In {
            int f(X x) { return 0; }
            int g(X x) { return 1; }
            int g(CharSequence x) { return 0; }
            class Deep<Y> { int f(X x, Y y) { return 0; } }
        }
    }
    static class Sub extends Outer<String> {
        class Named extends In {
            int f(String x) { return 1; }
            class Deeper extends Deep<Integer> { int f(String x, Integer y) { return 1; } }
        }
    }
    static class Qualified extends Outer<String>.In {
        Qualified() { new Outer<String>().super(); }
        int f(String x) { return 1; }
    }
    static class Unrelated extends Outer<Integer>.In {
        Unrelated() { new Outer<Integer>().super(); }
        int f(String x) { return 1; }
    }

    static boolean overridesByOuterArgument() {
        Outer<String>.In named = new Sub().new Named(), qualified = new Qualified();
        Outer<String>.In anonymous = new Outer<String>().new In() { int f(String x) { return 1; } };
        Outer<String>.In.Deep<Integer> deep = new Sub().new Named().new Deeper();
        Outer<String>.In.Deep<Integer> diamond = named.new Deep<>() { int f(String x, Integer y) { return 1; } };
        Outer<Integer>.In unrelated = new Unrelated();
        return named.f("") + qualified.f("") + anonymous.f("") + deep.f("", 0) + diamond.f("", 0) == 5
                && unrelated.f(0) == 0 && named.g("") == 1;
    }

    static class Bounded<X> {
        <U extends X> int b(U u) { return 0; }
        <U extends X, V extends U> int c(V[] v) { return 0; }
        <U extends X> int d(U u) { return 1; }
        int d(CharSequence u) { return 0; }
    }
    static class Generic extends Bounded<String> {
        <U extends String> int b(U u) { return 1; }
        <U extends String, V extends U> int c(V[] v) { return 1; }
    }
    static class Erased extends Bounded<String> { int b(String u) { return 1; } }

    static boolean overridesByBound() {
        Bounded<String> generic = new Generic(), erased = new Erased();
        return generic.b("") + generic.c(new String[0]) + erased.b("") + erased.d("") == 4;
    }

    interface Taker<X> { default int take(X x) { return 0; } }
    static class Base { public int take(Number x) { return 1; } }
    static class Bridged<Y extends Number> extends Base implements Taker<Y> { }
    static class Narrow extends Bridged<Integer> { }

    static boolean inheritsBridge() {
        Taker<Integer> taker = new Narrow();
        return taker.take(0) == 1;
    }

    static <X> int count(X... all) { return all.length; }
    static class Counter {
        int n;
        <X> Counter(X... all) { n = all.length; }
        Counter(int a, int b) { <String[]>this(new String[2]); }
    }

    static boolean writtenTypeArguments() {
        String[] two = {"a", "b"};
        ToIntFunction<String[]> reference = Generics::<String[]>count;
        return Generics.<String[]>count(two) == 1 && Generics.<String>count(two) == 2 && count(two) == 2
                && Arrays.<String[]>asList(two).size() == 1 && List.<String[]>of(two).size() == 1
                && new <String[]>Counter(two).n == 1 && new Counter(0, 0).n == 1 && reference.applyAsInt(two) == 1;
    }

    static int width(int x) { return 4; }
    static int width(char x) { return 2; }
    static boolean isInteger(Object x) { return x instanceof Integer; }
    static <X> X id(X x) { return x; }

    static boolean switchArguments() {
        int k = 0;
        Supplier<Object> lambda = () -> switch (k) { case 0 -> 1; default -> 2L; };
        return width(switch (k) { case 5 -> 'a'; default -> 0; }) == 4
                && width(switch (k) { case 5 -> 'a'; default -> 'b'; }) == 2
                && width(switch (k) { case 5 -> 'a'; default -> switch (k) { case 1 -> 'b'; default -> 0; }; }) == 4
                && isInteger(switch (k) { case 0 -> 1; default -> 2L; })
                && isInteger(id(switch (k) { case 0 -> 1; default -> 2L; })) && isInteger(lambda.get());
    }

    static boolean nestedSwitchRule() {
        int k = 0;
        return switch (k) { case 1 -> 1; default -> switch (k) { case 0 -> 2; default -> 3; }; } == 2
                && switch (k) { case 0 -> /*@ assert true; @*/ 1; default -> 2; } == 1;
    }

    static class Box<X> {
        X v;
        Box() { }
        Box(X v) { this.v = v; }
    }
    static <X> Box<X> polluted(Object v) { return (Box<X>) new Box<>(v); }
    static boolean casts(Runnable use) {
        try { use.run(); } catch (ClassCastException e) { return true; }
        return false;
    }

    static boolean castsArguments() {
        Box<String> b = polluted(1);
        return casts(() -> new ArrayList<String>().add(b.v)) && casts(() -> id(b.v)) && casts(() -> count(b.v, b.v))
                && casts(() -> new Box<String>(b.v)) && casts(() -> new Box<>(b.v));
    }

    static boolean passesArguments() {
        Box<String> b = polluted(1);
        List<? super String> wide = new ArrayList<Object>();
        return !casts(() -> new ArrayList<Object>().add(b.v)) && !casts(() -> Generics.<Object>id(b.v))
                && !casts(() -> wide.add(b.v)) && !casts(() -> { Box<Object> c = new Box<>(b.v); })
                && !casts(() -> isInteger(b.v));
    }

    static boolean castsLock() {
        Box<String> b = polluted(1);
        return casts(() -> { synchronized (b.v) { } });
    }

    static boolean castsThrown() {
        Box<IllegalStateException> b = polluted(new ArithmeticException());
        return casts(() -> { throw b.v; });
    }

    static boolean castsUpdated() {
        Box<Integer> b = polluted("");
        return casts(() -> b.v++) && casts(() -> --b.v) && casts(() -> b.v += 1);
    }

    static boolean copiesField() {
        Box<String> b = polluted(1), c = new Box<>();
        return !casts(() -> c.v = b.v) && casts(() -> { String s = c.v = b.v; });
    }

    static boolean choosesWithoutCast() {
        Box<String> b = polluted(1);
        return !casts(() -> { Object o = b != null ? b.v : ""; });
    }

    static boolean passesChoiceWithoutCast() {
        Box<String> b = polluted(1);
        return !casts(() -> isInteger(b != null ? b.v : "")) && casts(() -> isInteger((String) (b != null ? b.v : "")));
    }
}
