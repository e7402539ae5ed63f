// expect: by name
// Class invariants hold at the start of each method that is no helper.
class Invariants {
    static int limit;
    int balance, low;
    /*@ nullable @*/ Gauge gauge;

    //@ invariant balance >= 0;
    //@ static invariant limit > 0;

    //@ determines \result \by low;
    int secureInvariant() { return balance < 0 ? balance : low; }

    //@ determines \result \by low;
    int leakInvariant() { return balance <= 0 ? balance : low; }

    //@ determines \result \by low;
    /*@ helper @*/ int leakHelper() { return balance < 0 ? balance : low; }

    //@ determines \result \by \nothing;
    static boolean secureStatic() { return limit > 0; }

    //@ determines \result \by \nothing;
    static boolean leakStatic() { return limit > 1; }

    //@ requires \invariant_for(other);
    //@ determines \result \by \nothing;
    static boolean secureInvariantFor(Gauge other) { return other.level < 10; }

    //@ determines \result \by \nothing;
    static boolean leakWithoutInvariantFor(Gauge other) { return other.level < 10; }
}

class Gauge {
    int level;
    //@ invariant level < 10;
}

class FineGauge extends Gauge {
    //@ determines \result \by \nothing;
    boolean secureInherited() { return level < 10; }

    //@ determines \result \by \nothing;
    boolean leakInherited() { return level < 9; }
}

class Chain {
    /*@ nullable @*/ Chain next;
    int value;
    //@ invariant value > 0 && (next != null ==> \invariant_for(next));

    //@ determines \result \by \nothing;
    boolean secureRecursiveInvariant() { return value > 0; }
}
