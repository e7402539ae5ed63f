// expect: by name
// options: --effort 0.2
import java.util.*;

class Walks {
    enum Day { MONDAY, FRIDAY }

    //@ determines \result \by \nothing;
    static int unknownEnumKeys(boolean h) {
        Map<Day, Integer> map = new EnumMap<>(Day.class);
        map.put(Day.MONDAY, 1);
        int rounds = 0;
        for (Day day : map.keySet()) {
            if (h) map.put(Day.FRIDAY, 1);
            rounds++;
        }
        return rounds;
    }

    //@ determines \result \by \nothing;
    static int secureEnumKeys(int h) {
        Map<Day, Integer> map = new EnumMap<>(Day.class);
        map.put(Day.MONDAY, 1);
        int rounds = 0;
        for (Day day : map.keySet()) {
            map.put(day, h);
            rounds++;
        }
        return rounds;
    }

    //@ determines \result \by \nothing;
    static int unknownStreamFails(boolean h) {
        Set<Integer> set = new HashSet<>(List.of(1));
        try {
            set.stream().forEach(each -> { if (h) set.remove(1); });
        } catch (ConcurrentModificationException e) {
            return 1;
        }
        return 0;
    }

    //@ determines \result \by \nothing;
    static int unknownStreamGoesOn(int h) {
        List<Integer> list = new ArrayList<>(List.of(0, h));
        int[] last = {0};
        try {
            list.stream().forEach(each -> list.add(last[0] = each));
        } catch (ConcurrentModificationException e) {}
        return last[0];
    }

    //@ determines \result \by \nothing;
    static int unknownForEachGoesOn(int h) {
        Map<Integer, Integer> map = new HashMap<>();
        map.put(1, 0);
        map.put(2, h);
        int[] last = {0};
        try {
            map.forEach((key, value) -> { last[0] = value; map.remove(1); });
        } catch (ConcurrentModificationException e) {}
        return last[0];
    }

    //@ determines \result \by \nothing;
    static int secureStreamFillsAnother(int h) {
        List<Integer> list = new ArrayList<>(List.of(0, h)), copy = new ArrayList<>();
        list.stream().forEach(copy::add);
        return copy.get(0);
    }

    //@ determines \result \by \nothing;
    static int secureGrowth(int h) {
        ArrayList<Integer> list = new ArrayList<>(List.of(1));
        list.ensureCapacity(h);
        return list.iterator().next();
    }
}
