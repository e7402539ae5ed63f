// expect: by name
// The private state of an input's model is arbitrary, and must not make the input unsupported.
import java.util.*;

class GivenList {
    //@ determines \result \by l;
    static int secureLog(int h, int l, List<String> log) {
        log.add("x" + h);
        System.out.println(log);
        return l;
    }

    //@ determines \result \by a, b;
    static int secureIdentity(Object a, Object b) {
        new HashMap<>().keySet();
        return a == b ? 1 : 0;
    }
}
