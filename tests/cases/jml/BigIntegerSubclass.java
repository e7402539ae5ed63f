// expect: leak
// An input may be of a subclass in the sources.
import java.math.BigInteger;

class BigIntegerSubclass {
    static boolean secret;

    static class Sly extends BigInteger {
        Sly() { super("0"); }

        @Override public int signum() { return secret ? 1 : 0; }
    }

    //@ determines \result \by l;
    static int sign(BigInteger l) { return l.signum(); }
}
