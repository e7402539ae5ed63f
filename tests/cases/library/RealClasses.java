// expect: by name
// options: --effort 0.2
// A model's class stands in for a real one, which may have more supertypes.
import java.io.BufferedInputStream;
import java.util.*;

class RealClasses {
    //@ determines \result \by l;
    static int unknownSortedKeys(int h, int l) {
        Object keys = new TreeMap<String, String>().keySet();
        return keys instanceof SortedSet ? h : l;
    }

    //@ determines \result \by l;
    static int unknownBufferedInput(int h, int l) {
        BufferedInputStream in = (BufferedInputStream) System.in;
        return h;
    }

    //@ determines \result \by l;
    static int unknownPlainIterator(int h, int l) {
        Object items = new ArrayList<String>().iterator();
        return items instanceof ListIterator ? l : h;
    }

    //@ determines \result \by l;
    static int secureListIterator(int h, int l) {
        Object items = new ArrayList<String>().listIterator();
        return items instanceof ListIterator ? l : h;
    }

    //@ determines \result \by l;
    static int secureUnrelatedType(int h, int l) {
        Object keys = new TreeMap<String, String>().keySet();
        return keys instanceof Map ? h : l;
    }
}
