// expect: by name
// options: --observe-exceptions
// The option adds the exception to every clause.
class ObservedExceptions {
    //@ determines \result \by l;
    static int secureGuard(int h, int l) { if (l > 0) throw new IllegalStateException(); return l; }

    //@ determines \result \by l;
    static int leakGuard(int h, int l) { if (h > 0) throw new IllegalStateException(); return l; }
}
