// expect: by name
import java.io.ByteArrayOutputStream;
import java.util.*;

class StateOfSubclasses {
    static class Peeking extends ByteArrayOutputStream {
        int first() { return buf[0]; }
    }

    //@ determines \result \by \nothing;
    static int unknownBuffer(int h) {
        Peeking bytes = new Peeking();
        bytes.write(h);
        bytes.reset();
        return bytes.first();
    }

    //@ determines \result \by \nothing;
    static boolean unknownView(boolean h) {
        Map<Integer, Integer> map = h ? new TreeMap<>() : new HashMap<>();
        return map.keySet() instanceof SortedSet;
    }

    //@ determines \result \by \nothing;
    static boolean secureSets(boolean h) {
        Set<Integer> set = h ? new HashSet<>() : new LinkedHashSet<>();
        return set instanceof SortedSet;
    }

    //@ determines \result \by \nothing;
    static boolean leakSettledCause(boolean h) {
        Exception failure = h ? new ClassNotFoundException("a") : new Exception("a");
        try {
            failure.initCause(null);
            return true;
        } catch (IllegalStateException settled) {
            return false;
        }
    }
}
