// expect: by name
// options: --effort 0.2
import java.io.*;
import java.math.BigInteger;
import java.util.*;
import java.util.concurrent.*;

/** Callbacks and exceptions that are easy to leave out of a model. */
class Corners {
    //@ determines \result \by \nothing;
    static int leakFirstComparison(int h) {
        int[] seen = {0};
        new TreeMap<Integer, Integer>((a, b) -> seen[0] = h).put(1, 1);
        return seen[0];
    }

    //@ determines \result \by \nothing;
    static int secureNoComparison(int h) {
        int[] seen = {0};
        new TreeMap<Integer, Integer>((a, b) -> seen[0] = h).get(1);
        return seen[0];
    }

    //@ determines \result \by \nothing;
    static int leakHashOfAbsentKey(int h) {
        int[] seen = {0};
        new ConcurrentHashMap<>().get(new Object() { public int hashCode() { return seen[0] = h; } });
        return seen[0];
    }

    //@ determines \result \by \nothing;
    static int leakOverriddenPut(int h) {
        int[] seen = {0};
        new TreeMap<Integer, Integer>() {
            public Integer put(Integer key, Integer value) { return seen[0] = h; }
        }.putAll(Map.of(1, 1));
        return seen[0];
    }

    //@ determines \result \by \nothing;
    static int unknownOverriddenSpliterator(int h) {
        int[] seen = {0};
        new ArrayList<Integer>() {
            public Spliterator<Integer> spliterator() { seen[0] = h; return super.spliterator(); }
        }.stream();
        return seen[0];
    }

    //@ determines \result \by \nothing;
    static int leakOverriddenWrite(int h) {
        int[] seen = {0};
        new PrintStream(new ByteArrayOutputStream()) {
            public void write(byte[] bytes, int offset, int count) { seen[0] = h; }
        }.println("a");
        return seen[0];
    }

    //@ determines \result \by \nothing;
    static int unknownInterrupt(boolean h) {
        if (h) Thread.currentThread().interrupt();
        try {
            Thread.sleep(1);
        } catch (InterruptedException e) {
            return 1;
        }
        return 0;
    }

    //@ determines \result \by \nothing;
    static int secureSleep(boolean h) {
        try {
            if (h) Thread.sleep(1);
        } catch (InterruptedException e) {
            return 1;
        }
        return 0;
    }

    //@ determines \result \by \nothing;
    static int leakNullValue(boolean h) {
        try {
            new ConcurrentHashMap<Integer, Integer>().replace(1, h ? null : 1);
        } catch (NullPointerException e) {
            return 1;
        }
        return 0;
    }

    //@ determines \result \by \nothing;
    static int secureNullValue(boolean h) {
        try {
            new HashMap<Integer, Integer>().replace(1, h ? null : 1);
        } catch (NullPointerException e) {
            return 1;
        }
        return 0;
    }

    //@ determines \result \by \nothing;
    static int leakNullKey(boolean h) {
        try {
            Map.of(1, 1).keySet().contains(h ? null : 1);
        } catch (NullPointerException e) {
            return 1;
        }
        return 0;
    }

    //@ determines \result \by \nothing;
    static int leakSort(boolean h) {
        try {
            (h ? Collections.singletonList(1) : List.of(1)).sort(null);
        } catch (UnsupportedOperationException e) {
            return 1;
        }
        return 0;
    }

    //@ determines \result \by \nothing;
    static int leakOverflow(boolean h) {
        try {
            BigInteger.TWO.pow(h ? Integer.MAX_VALUE : 1);
        } catch (ArithmeticException e) {
            return 1;
        }
        return 0;
    }

    //@ determines \result \by \nothing;
    static int secureOverflow(boolean h) {
        try {
            BigInteger.TWO.pow(h ? 100 : 1);
        } catch (ArithmeticException e) {
            return 1;
        }
        return 0;
    }
}
// reason: would call an override
