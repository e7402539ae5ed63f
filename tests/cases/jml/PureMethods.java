// expect: by name
// Calls in specifications.
class PureMethods {
    private int pin, low;

    /*@ pure @*/ boolean matches(int guess) { return guess == pin; }

    /*@ pure @*/ static int digit(int n) { int last = n % 10; return last < 0 ? -last : last; }

    /*@ pure @*/ static boolean positive(int n) { return n > 0; }

    /*@ pure @*/ static int ones(int n) {
        int count = 0;
        for (; n != 0; n >>>= 1) count += n & 1;
        return count;
    }

    /*@ pure @*/ int checked() {
        if (pin > 0) throw new IllegalStateException();
        return 0;
    }

    /*@ pure @*/ int wipe() { pin = 0; return 0; }

    //@ determines \result \by guess \declassifies matches(guess);
    int secureTerm(int guess) { return matches(guess) ? 1 : 0; }

    //@ determines \result \by guess \declassifies matches(guess);
    int leakTerm(int guess) { return matches(guess + 1) ? 1 : 0; }

    //@ determines \result \by digit(pin);
    int secureStatements() { return digit(pin) + 1; }

    //@ determines \result \by digit(pin);
    int leakStatements() { return pin % 10; }

    //@ determines \result \by ones(pin);
    boolean secureLoop() { return ones(pin) > 3; }

    //@ determines \result \by ones(pin);
    int leakLoop() { return pin & 1; }

    private int[] allowed;

    /*@ pure @*/ boolean allows(int user) {
        for (int i = 0; i < allowed.length; i++) if (allowed[i] == user) return true;
        return false;
    }

    //@ determines \result \by user \declassifies allows(user), allows(user) ? pin : 0;
    int secureSearch(int user) { return allows(user) ? pin : -1; }

    //@ determines \result \by user \declassifies allows(user), allows(user) ? pin : 0;
    int leakSearch(int user) { return allows(user) ? -1 : pin; }

    //@ determines digit(low), \old(digit(low)) \by low;
    void secureAtTheEnd() { low++; }

    //@ determines digit(low) \by low;
    void leakAtTheEnd() { low = pin; }

    //@ requires (\forall int i; 0 <= i < a.length; positive(a[i]));
    //@ determines \result \by \nothing;
    static boolean secureUnderBinder(int[] a) { return a[0] > 0; }

    //@ requires (\forall int i; 0 <= i < a.length; positive(a[i]));
    //@ determines \result \by \nothing;
    static boolean leakUnderBinder(int[] a) { return a[0] > 1; }

    //@ determines \result \by word.length();
    static int secureLibrary(String word) { return word.length(); }

    //@ determines \result \by word.length();
    static boolean leakLibrary(String word) { return word.equals("a"); }

    //@ determines \result \by guess \declassifies word.equals(guess);
    static boolean securePassword(String word, String guess) { return word.equals(guess); }

    //@ determines \result \by guess \declassifies word.equals(guess);
    static boolean leakPassword(String word, String guess) { return word.startsWith(guess); }

    //@ determines \result \by \nothing \declassifies Math.abs(h);
    static int leakStaticLibrary(int h) { return h; }

    // A release that throws does not rule its state out.
    //@ determines \result \by checked();
    int unknownWhereReleaseThrows() { return pin > 0 ? pin : 0; }

    // Nothing checks `pure`, so what a call writes must not count.
    //@ determines \result \by wipe();
    int leakDespiteImpureCall() { return pin; }
}
