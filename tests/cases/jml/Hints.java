// expect: by name
// Hints are checked, so a false one neither hides a leak nor stops a proof.
class Hints {
    int low;

    //@ determines low, n \by \itself;
    void secureLoop(int h, int n) {
        /*@ loop_invariant 0 <= i && low == \old(low) + i;
          @ determines low, i \by \itself;
          @ assignable low;
          @ decreases n - i;
          @*/
        for (int i = 0; i < n; i++) low++;
    }

    //@ determines low \by \itself;
    void leakDespiteLoopClause(int h) {
        //@ loop_invariant true;
        //@ determines low, h \by \itself;
        for (int i = 0; i < h; i++) low++;
    }

    //@ determines low \by \itself;
    void leakDespiteInvariant(int h) {
        //@ maintaining low == \old(low);
        //@ assignable \nothing;
        for (int i = 0; i < h; i++) low++;
    }

    //@ determines low, n \by \itself;
    void secureDespiteInvariant(int n) {
        //@ loop_invariant false;
        for (int i = 0; i < n; i++) low++;
    }

    //@ determines low \by \itself;
    void secureBlock(int h) {
        //@ normal_behavior ensures low == 1; determines low \by \itself;
        { low = 1; }
    }

    //@ determines low \by \itself;
    void leakDespiteBlock(int h) {
        //@ normal_behavior ensures low == 1; assignable \nothing; determines low \by \itself;
        { low = h; }
    }

    //@ determines low \by \itself;
    void leakDespiteAssert(int h) {
        //@ assert h == 0;
        low = h;
    }

    //@ determines low \by \itself;
    void unknownUnderAssume(int h) {
        //@ assume h == 0;
        low = h;
    }

    //@ determines low \by \itself;
    void leakWithinAssume(int h) {
        //@ assume h > 0;
        low = h;
    }
}
// reason: could not be shown to be independent
