// expect: by name
// Specification cases, preconditions, and clauses that are passed over.
class Cases {
    //@ requires h > 0;
    //@ determines \result \by l;
    static int secureRequires(int h, int l) { return h > 0 ? l : h; }

    //@ requires h >= 0;
    //@ determines \result \by l;
    static int leakRequires(int h, int l) { return h > 0 ? l : h; }

    /*@ public normal_behavior
      @   requires first;
      @   determines \result \by a;
      @ also public normal_behavior
      @   requires !first;
      @   determines \result \by b;
      @*/
    static int secureAlso(boolean first, int a, int b) { return first ? a : b; }

    /*@   requires first;
      @   determines \result \by b;
      @ also
      @   requires !first;
      @   determines \result \by a;
      @*/
    static int leakAlso(boolean first, int a, int b) { return first ? a : b; }

    /*@ requires mode >= 0;
      @ {| requires mode <= 0; determines \result \by a;
      @ also requires mode > 0; determines \result \by b; |}
      @*/
    static int secureNested(int mode, int a, int b) { return mode == 0 ? a : b; }

    /*@ {| requires mode <= 0; determines \result \by a;
      @ also requires mode >= 0; determines \result \by b; |}
      @*/
    static int leakNested(int mode, int a, int b) { return mode == 0 ? a : b; }

    /*@ ensures \result == 0;
      @ signals (RuntimeException e) false;
      @ signals_only \nothing;
      @ assignable \nothing;
      @ accessible \nothing;
      @ diverges false;
      @ measured_by l;
      @ determines \result \by l;
      @*/
    static int secureAmongOthers(int h, int l) { return l; }

    //@ ensures \result == 0;
    //@ determines \result \by l;
    static int leakDespiteEnsures(int h, int l) { return h; }

    //@ requires h > 0 && (* the caller holds the lock *);
    //@ determines \result \by l;
    static int secureWithoutWhatIsNotUnderstood(int h, int l) { return h > 0 ? l : h; }

    // The words may rule out every leaking state.
    //@ requires (* h is zero *);
    //@ determines \result \by l;
    static int unknownRequirement(int h, int l) { return h; }

    //@ requires !((* h is not zero *) && true);
    //@ determines \result \by l;
    static int unknownNegatedRequirement(int h, int l) { return h; }
}
// reason: no run is known to meet the precondition
