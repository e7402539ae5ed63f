// expect: by name
// reason: is initialised yet
// A method may be the first to use a class. Each `unknown` leaks in a JVM that has just started.
class FirstUse {
    static int mark;
    static { Inert.touch(); mark = 2; }

    static int set() { return mark = 1; }

    static class Inert {
        static int[] table = {1, 2};
        static void touch() { }
    }

    static class Loud {
        static int x = set();
        static void touch() { }
    }

    static class Below extends Loud { }

    static class Failing {
        static int zero = 0, x = 1 / zero;
        static void touch() { }
    }

    interface WithDefault {
        int X = set();
        void run();
        default void other() { }
    }

    enum Kind { ONE; static { set(); } }

    static void choose(Kind kind) {
        try { switch (kind) { case ONE: } } catch (NullPointerException none) { }
    }

    //@ determines \result \by l;
    static int secureInert(int h, int l) {
        mark = 0;
        if (h > 0) Inert.touch();
        return mark;
    }

    //@ determines \result \by l;
    static int securePublicUse(int h, int l) {
        mark = 0;
        if (l > 0) Loud.touch();
        return mark;
    }

    //@ determines \result \by l;
    static int secureUsedBefore(int h, int l) {
        mark = 0;
        Loud.touch();
        if (h > 0) Loud.touch();
        return mark;
    }

    //@ determines \result \by l;
    static int unknownCall(int h, int l) {
        mark = 0;
        if (h > 0) Loud.touch();
        return mark;
    }

    //@ determines \result \by l;
    static int unknownSuperclass(int h, int l) {
        mark = 0;
        if (h > 0) new Below();
        return mark;
    }

    //@ determines \result \by l;
    static int unknownLambda(int h, int l) {
        mark = 0;
        if (h > 0) { WithDefault it = () -> { }; }
        return mark;
    }

    //@ determines \result \by l;
    static int unknownSwitch(int h, int l) {
        mark = 0;
        if (h > 0) choose(null);
        return mark;
    }

    //@ determines \result \by l;
    static int unknownFailure(int h, int l) {
        mark = 0;
        if (h > 0) try { Failing.touch(); } catch (Error first) { }
        try { Failing.touch(); } catch (NoClassDefFoundError again) { mark = 1; } catch (Error first) { }
        return mark;
    }
}
