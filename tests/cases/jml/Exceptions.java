// expect: by name
// A run that throws has no result, unless the clause lists the exception.
class Exceptions {
    int low;

    //@ determines \result \by l;
    static int secureUnobserved(int h, int l) { if (h > 0) throw new IllegalStateException(); return l; }

    //@ determines \result, \exception \by l;
    static int secureObserved(int h, int l) { return 100 / l; }

    //@ determines \exception \by l;
    static int leakWhether(int h, int l) { return l / h; }

    //@ determines \exception \by \itself;
    static void leakClass(int h) { throw h > 0 ? new IllegalStateException() : new RuntimeException(); }

    //@ determines \exception \by l;
    static void secureMessage(int h, int l) { throw new RuntimeException("bad " + l); }

    //@ determines \exception \by l;
    static void leakMessage(int h, int l) { throw new RuntimeException("bad " + h); }

    //@ determines \exception == null \by l;
    static void secureOnlyWhether(int h, int l) { if (l > 0) throw new RuntimeException("bad " + h); }

    //@ exceptional_behavior determines low \by \itself;
    void secureExceptional(int h) { low++; throw new RuntimeException(); }

    //@ exceptional_behavior determines low \by \itself;
    void leakExceptional(int h) { low = h; throw new RuntimeException(); }
}
