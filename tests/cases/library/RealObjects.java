// expect: by name
// options: --effort 0.1
import java.io.Serializable;
import java.math.BigInteger;
import java.util.*;

/** The types, classes and identities of the objects that the library makes. */
class RealObjects {
    enum Left { ONE }
    enum Right { ONE }
    static class Odd$Name {}
    static class Plain {}

    //@ determines \result \by \nothing;
    static boolean leakSerializableComparator(boolean h) {
        Object order = Comparator.comparing((String it) -> it);
        return h && order instanceof Serializable;
    }

    //@ determines \result \by \nothing;
    static boolean unknownReadOnlyIterator(boolean h) {
        Object items = Collections.unmodifiableList(new ArrayList<String>()).iterator();
        return h || items instanceof ListIterator;
    }

    //@ determines \result \by \nothing;
    static boolean unknownEnumeration(boolean h) {
        Map<String, String> table = new Hashtable<>();
        table.put("a", "b");
        Object keys = table.keySet().iterator();
        return h && keys instanceof Enumeration;
    }

    //@ determines \result \by \nothing;
    static boolean unknownClassOfView(boolean h) {
        Set<String> hashed = new HashMap<String, String>().keySet(), sorted = new TreeMap<String, String>().keySet();
        return h && hashed.getClass() != sorted.getClass();
    }

    //@ determines \result \by \nothing;
    static boolean secureClassOfList(boolean h) {
        return h && new ArrayList<String>().getClass() != ArrayList.class;
    }

    //@ determines \result \by \nothing;
    static boolean unknownCachedZero(boolean h) {
        return h && BigInteger.valueOf(50).shiftRight(100) == BigInteger.ZERO;
    }

    //@ determines \result \by \nothing;
    static boolean unknownDefaultLocale(boolean h) { return h && Locale.getDefault() == Locale.US; }

    //@ determines \result \by \nothing;
    static boolean unknownSimpleName(boolean h) { return h && Odd$Name.class.getSimpleName().length() == 8; }

    //@ determines \result \by \nothing;
    static boolean secureSimpleName(boolean h) { return h && Plain.class.getSimpleName().length() != 5; }

    //@ determines \result \by \nothing;
    static boolean unknownKeyOfOtherEnum(boolean h) {
        Map raw = new EnumMap<Left, String>(Left.class);
        try { return raw.put(h ? Left.ONE : Right.ONE, "") == null; } catch (ClassCastException e) { return false; }
    }

    //@ determines \result \by \nothing;
    static int unknownOrderOfTwoEnums(boolean h) {
        Comparable raw = h ? Left.ONE : Right.ONE;
        try { return raw.compareTo(Left.ONE); } catch (ClassCastException e) { return 7; }
    }

    //@ determines \result \by \nothing;
    static int unknownCountOfChanges(boolean h) {
        return new ArrayList<Integer>(List.of(1, 2, 3)) {
            int changes() {
                removeAll(h ? List.of(1) : List.of(1, 2));
                return modCount;
            }
        }.changes();
    }

    //@ determines \result \by request;
    static boolean unknownVendorType(javax.servlet.http.HttpServletRequest request, boolean h) {
        return h && request instanceof org.springframework.web.multipart.MultipartHttpServletRequest;
    }
}
