// expect: by name
import java.util.*;

class Maps {
    //@ determines \result \by l;
    static int secureKey(int h, int l) {
        Map<String, Integer> map = new HashMap<>();
        map.put("secret", h);
        map.put("public", l);
        return map.get("public");
    }

    //@ determines \result \by l;
    static int leakKey(int h, int l) {
        Map<String, Integer> map = new HashMap<>();
        map.put("secret", h);
        map.put("public", l);
        return map.get(new String("secret"));
    }

    //@ determines \result \by l;
    static int secureOverwrite(int h, int l) {
        Map<Integer, Integer> map = new HashMap<>();
        map.put(l, h);
        map.put(l, 0);
        return map.get(l);
    }

    //@ determines \result \by l;
    static int leakOverwrite(int h, int l) {
        Map<Integer, Integer> map = new HashMap<>();
        map.put(l, h);
        map.putIfAbsent(l, 0);
        return map.get(l);
    }

    //@ determines \result \by l;
    static boolean securePresence(boolean h, int l) {
        Set<String> set = new HashSet<>();
        if (h) set.add("a");
        return set.contains("b");
    }

    //@ determines \result \by l;
    static boolean leakPresence(boolean h, int l) {
        Set<String> set = new HashSet<>();
        if (h) set.add("a");
        return set.contains("a");
    }

    //@ determines \result \by l;
    static int secureOrder(boolean h, int l) {
        Set<Integer> set = new HashSet<>();
        if (h) set.addAll(List.of(1, 2));
        else set.addAll(List.of(2, 1));
        return set.iterator().next();
    }

    //@ determines \result \by l;
    static int leakOrder(boolean h, int l) {
        Set<Integer> set = new HashSet<>();
        if (h) set.addAll(List.of(1, 17));
        else set.addAll(List.of(17, 1));
        return set.iterator().next();
    }

    //@ determines \result \by l;
    static int secureCapacity(boolean h, int l) {
        Map<Integer, Integer> map = new LinkedHashMap<>(h ? 4 : 64);
        map.put(5, 0);
        map.put(2, 0);
        return map.keySet().iterator().next();
    }

    //@ determines \result \by l;
    static int leakCapacity(boolean h, int l) {
        Map<Integer, Integer> map = new HashMap<>(h ? 4 : 64);
        map.put(5, 0);
        map.put(2, 0);
        return map.keySet().iterator().next();
    }

    //@ determines \result \by l;
    static int secureSorted(int h, int l) {
        TreeMap<String, Integer> map = new TreeMap<>();
        map.put("b", h);
        map.put("a", l);
        return map.firstEntry().getValue();
    }

    //@ determines \result \by l;
    static int leakSorted(int h, int l) {
        TreeMap<String, Integer> map = new TreeMap<>();
        map.put("b", h);
        map.put("a", l);
        return map.lastEntry().getValue();
    }

    //@ determines \result \by l;
    static int secureEntries(int h, int l) {
        Map<String, Integer> map = new HashMap<>();
        map.put("a", h);
        int sum = l;
        for (Map.Entry<String, Integer> entry : map.entrySet()) sum += entry.getKey().length();
        return sum;
    }

    //@ determines \result \by l;
    static int leakEntries(int h, int l) {
        Map<String, Integer> map = new HashMap<>();
        map.put("a", h);
        int sum = l;
        for (Map.Entry<String, Integer> entry : map.entrySet()) sum += entry.getValue();
        return sum;
    }

    //@ determines \result \by l;
    static int secureOwnKey(int h, int l) {
        record Key(int id) {}
        Map<Key, Integer> map = new HashMap<>();
        map.put(new Key(1), h);
        map.put(new Key(2), l);
        return map.get(new Key(2));
    }

    //@ determines \result \by l;
    static int leakOwnKey(int h, int l) {
        record Key(int id) {}
        Map<Key, Integer> map = new HashMap<>();
        map.put(new Key(1), h);
        map.put(new Key(2), l);
        return map.get(new Key(1));
    }

    //@ determines \result \by l;
    static int secureIdentityHash(boolean h, int l) {
        Object a = new Object(), b = new Object();
        return b.hashCode();
    }

    //@ determines \result \by l;
    static int unknownIdentityHash(boolean h, int l) {
        Object a = new Object(), b = new Object();
        if (h) a.hashCode();
        return b.hashCode();
    }

    //@ determines \result \by \nothing;
    static boolean leakGivenMap(Map<String, Integer> h) {
        return h.containsKey("a");
    }

    //@ determines \result \by \nothing;
    static boolean leakGivenSet(Set<String> h) {
        return h.contains("a");
    }
}
