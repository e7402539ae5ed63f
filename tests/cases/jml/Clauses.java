// expect: by name
// The lists of a flow clause.
class Clauses {
    int low, high, spare;

    //@ determines \result \by l;
    static int secureBy(int h, int l) { return l + 1; }

    //@ determines \result \by l;
    static int leakBy(int h, int l) { return l + h; }

    //@ determines \result \by \nothing;
    static int secureNothing(int h) { return h - h; }

    //@ determines \result \by \nothing;
    static int leakNothing(int h) { return h & 1; }

    //@ determines low \by \itself;
    void secureItself() { high = low++; }

    //@ determines low \by \itself;
    void leakItself() { low = high; }

    // The result does not exist at the start, so it is not assumed to agree.
    //@ determines low, \result \by \itself;
    int secureResultInItself() { return low; }

    //@ determines low, \result \by \itself;
    int leakResultInItself() { return high; }

    // A parameter means the value that was passed.
    //@ determines l \by \itself;
    static void secureParameter(int h, int l) { l = h; }

    //@ determines h \by l;
    static void leakParameter(int h, int l) { h = l; }

    //@ determines \result \by guess \declassifies guess == high;
    boolean secureDeclassifies(int guess) { return guess != high; }

    //@ determines \result \by guess \declassifies guess == high;
    boolean leakDeclassifies(int guess) { return guess < high; }

    //@ determines \result \by \nothing \declassifies high > 0, high > 0 ? spare : 0;
    int secureConditional() { return high > 0 ? spare : -1; }

    //@ determines \result \by \nothing \declassifies high > 0, high > 0 ? spare : 0;
    int leakConditional() { return high >= 0 ? spare : -1; }

    //@ determines \result \by \nothing \declassifies high > 0 ? spare : 0;
    int leakConditionNotReleased() { return high > 0 ? spare : -1; }

    //@ determines low \by \itself \erases high;
    void secureErases() { high = low; }

    //@ determines low \by \itself \erases high;
    void leakErases() { if (low > 0) high = 0; }

    //@ separates low \declassifies high % 2 \erases spare;
    void secureSeparates() { low += high % 2; spare = 0; }

    //@ separates low \declassifies high % 2;
    void leakSeparates() { low += high % 4; }

    //@ determines low - \old(low) \by step;
    void secureOld(byte step) { low = high = low; }

    //@ determines \old(high) \by low;
    void leakOld() { high = 0; }

    //@ determines \result \by \reach(next, this, this);
    int unknownTerm() { return 0; }

    //@ respects low;
    void unknownClause() {}
}
// reason: is not supported
