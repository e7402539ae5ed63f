// expect: by name
import java.math.BigInteger;

class BigIntegerInputs {
    //@ determines \result \by limit \declassifies h.compareTo(limit) > 0;
    static boolean secureCompared(BigInteger h, BigInteger limit) { return limit.compareTo(h) < 0; }

    //@ determines \result \by l;
    static int secureCancelled(BigInteger h, BigInteger l) { return l.add(h).subtract(h).signum(); }

    //@ determines \result \by h.longValue();
    static int leakHighPart(BigInteger h) { return h.shiftRight(64).signum(); }
}
