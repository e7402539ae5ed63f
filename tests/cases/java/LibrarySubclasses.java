// expect: by name
// reason: no model
// reason: would call an override
import java.math.BigInteger;
import java.util.BitSet;
import java.util.Vector;

class LibrarySubclasses {
    static class Counting extends BitSet {
        int last;
        public void set(int index) { last = index; }
    }

    static class Labelled extends Vector<String> {
        int label;
    }

    static class Signed extends BigInteger {
        int hidden;
        Signed(int hidden) { super("1"); this.hidden = hidden; }
        public BigInteger abs() { return valueOf(hidden); }
    }

    // The real `set(int, boolean)` calls `set(int)`.
    //@ determines \result \by \nothing;
    static int unknownOverload(int h) {
        Counting bits = new Counting();
        bits.set(h & 7, true);
        return bits.last;
    }

    //@ determines \result \by \nothing;
    static String unknownFormat(int h) {
        return String.format("%d", new Signed(h));
    }

    //@ requires number != null;
    //@ determines \result \by number;
    static int unknownInput(Signed number) {
        return String.format("%d", number).length() * BigInteger.ZERO.and(number).signum();
    }

    //@ determines \result \by \nothing;
    static int secureWithNoOverride(int h) {
        Labelled list = new Labelled();
        list.label = h;
        list.add("a");
        return list.size();
    }
}
