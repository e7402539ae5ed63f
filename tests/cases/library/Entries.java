// expect: by name
// options: --effort 0.2
import java.util.*;
import java.util.concurrent.*;

class Entries {
    //@ determines \result \by \nothing;
    static int leakCleared(int h) {
        Map<Integer, Integer> map = new HashMap<>();
        map.put(1, h);
        var drained = new ArrayList<>(map.entrySet());
        map.clear();
        return drained.get(0).getValue();
    }

    //@ determines \result \by \nothing;
    static int secureCleared(int h) {
        Map<Integer, Integer> map = new HashMap<>();
        map.put(1, 0);
        var entry = map.entrySet().iterator().next();
        map.clear();
        map.put(1, h);
        return entry.getValue();
    }

    //@ determines \result \by \nothing;
    static int leakPutBack(int h) {
        Map<Integer, Integer> map = new HashMap<>();
        map.put(1, h);
        var entry = map.entrySet().iterator().next();
        map.remove(1);
        map.put(1, 0);
        return entry.getValue();
    }

    //@ determines \result \by \nothing;
    static int securePutBack(int h) {
        Map<Integer, Integer> map = new HashMap<>();
        map.put(1, 0);
        var entry = map.entrySet().iterator().next();
        map.remove(1);
        map.put(1, h);
        return entry.getValue();
    }

    //@ determines \result \by \nothing;
    static int leakLateWrite(int h) {
        Map<Integer, Integer> map = new HashMap<>();
        map.put(1, 0);
        var entry = map.entrySet().iterator().next();
        map.remove(1);
        map.put(1, h);
        entry.setValue(0);
        return map.get(1);
    }

    //@ determines \result \by \nothing;
    static int secureWrite(int h) {
        Map<Integer, Integer> map = new HashMap<>();
        map.put(1, h);
        var entry = map.entrySet().iterator().next();
        map.put(2, h);
        entry.setValue(0);
        return map.get(1);
    }

    //@ determines \result \by \nothing;
    static int unknownMovedInTree(int h) {
        Map<Integer, int[]> map = new TreeMap<>();
        map.put(2, new int[1]);
        map.put(1, new int[1]);
        map.put(3, new int[] {h});
        var each = map.entrySet().iterator();
        each.next();
        var entry = each.next();
        each.remove();
        return entry.getValue()[0];
    }

    //@ determines \result \by \nothing;
    static int secureReadBeforeRemoval(int h) {
        Map<Integer, Integer> map = new TreeMap<>();
        map.put(1, 0);
        map.put(2, h);
        var each = map.entrySet().iterator();
        int value = each.next().getValue();
        each.remove();
        return value;
    }

    //@ determines \result \by \nothing;
    static int leakCopy(int h) {
        Map<Integer, Integer> map = new ConcurrentHashMap<>();
        map.put(1, h);
        var entry = map.entrySet().iterator().next();
        map.put(1, 0);
        return entry.getValue();
    }

    //@ determines \result \by \nothing;
    static int secureCopy(int h) {
        Map<Integer, Integer> map = new ConcurrentHashMap<>();
        map.put(1, 0);
        var entry = map.entrySet().iterator().next();
        map.put(1, h);
        return entry.getValue();
    }

    //@ determines \result \by \nothing;
    static int unknownKeys(int h) {
        Map<Integer, Integer> map = new HashMap<>();
        return map.keySet() == map.keySet() ? h : 0;
    }

    //@ determines \result \by \nothing;
    static int unknownEntry(int h) {
        Map<Integer, Integer> map = new HashMap<>();
        map.put(1, 1);
        var entry = map.entrySet().iterator().next();
        return entry == map.entrySet().iterator().next() ? h : 0;
    }

    //@ determines \result \by \nothing;
    static int leakValues(int h) {
        Map<Integer, Integer> map = new HashMap<>();
        return map.values().equals(map.values()) ? h : 0;
    }

    //@ determines \result \by \nothing;
    static int secureViews(int h) {
        Map<Integer, Integer> map = new HashMap<>();
        Object keys = map.keySet();
        return keys != keys || keys == map.values() || keys == null ? h : 0;
    }

    //@ determines \result \by \nothing;
    static int leakShared(int h) {
        Object reversed = Comparator.<String>naturalOrder().reversed();
        return reversed == Comparator.reverseOrder() && Collections.emptyList() == Collections.EMPTY_LIST ? h : 0;
    }
}
