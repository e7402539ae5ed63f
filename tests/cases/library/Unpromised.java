// expect: by name
import java.util.*;

/** What the JDK does without promising it. */
class Unpromised {
    // `List.copyOf` copies a sublist of `List.of`.
    //@ determines \result \by l;
    static int leakCopyOfSubListIsNew(int h, int l) {
        List<Integer> part = List.of(1, 2, 3).subList(0, 2);
        return List.copyOf(part) == part ? 0 : h;
    }

    // The JVM makes a new string for this message.
    //@ determines \result \by l;
    static int leakDivisionMessageIsNew(int h, int l) {
        try { return 1 / (l - l); } catch (ArithmeticException e) { return e.getMessage() == "/ by zero" ? 0 : h; }
    }

    // Clearing an empty sublist of an `ArrayList` counts as a change.
    //@ determines \result \by l;
    static int leakEmptySubListClear(int h, int l) {
        List<Integer> list = new ArrayList<>(List.of(1));
        Iterator<Integer> each = list.iterator();
        if (h > 0) list.subList(0, 0).clear();
        try { return each.next(); } catch (ConcurrentModificationException e) { return 0; }
    }

    // `ArrayList.sort` works in place, so a sort that throws has already moved elements.
    //@ determines \result \by l;
    static int leakFailedSortInPlace(int h, int l) {
        List<Integer> list = new ArrayList<>(Arrays.asList(2, 1, 3, null));
        try { list.sort(null); } catch (NullPointerException e) { }
        return list.get(0) == 1 ? h : 0;
    }

    static class Reading {
        final double value = Double.NaN;
        public boolean equals(Object other) { return other instanceof Reading it && it.value == value; }
        public int hashCode() { return 0; }
    }

    // `ArrayList.equals` and that of `List.of` take the same object as equal, without asking it.
    //@ determines \result \by l;
    static int leakListEqualsSameElement(int h, int l) {
        Reading a = new Reading(), b = new Reading();
        return List.of(a).equals(List.of(h > 0 ? a : b)) ? 1 : 0;
    }

    // All exceptions with nothing suppressed give one array.
    //@ determines \result \by l;
    static int leakNoSuppressedIsShared(int h, int l) {
        return new Error().getSuppressed() == new Error().getSuppressed() ? h : 0;
    }

    // `ArrayList.removeAll` counts a change only at its end, so it can take a view of the list itself.
    //@ determines \result \by l;
    static int leakRemoveAllOfSubList(int h, int l) {
        List<Integer> list = new ArrayList<>(List.of(1, 2));
        if (h > 0) list.removeAll(list.subList(0, 1));
        return list.size();
    }

    // `removeIf` of an `ArrayDeque`, or of a sublist, asks about every element before it removes any.
    //@ determines \result \by l;
    static int leakRemoveIfAsksFirst(int h, int l) {
        Deque<Integer> queue = new ArrayDeque<>(List.of(1, 2));
        int[] seen = {0};
        queue.removeIf(x -> { seen[0] = queue.size(); return x == 1; });
        return seen[0] == 2 ? h : 0;
    }

    static class Point {
        final int x;
        Point(int x) { this.x = x; }
        public boolean equals(Object other) { return other instanceof Point point && point.x == x; }
    }

    // `Set.of` with one or two elements finds them by `equals` alone.
    //@ determines \result \by l;
    static int leakSetOfUsesEquals(int h, int l) {
        return Set.of(new Point(7)).contains(new Point(h)) ? 1 : 0;
    }

    // `hasNext` of a sublist does not look for changes, so the list may grow in the last round.
    //@ determines \result \by l;
    static int leakSubListHasNext(int h, int l) {
        List<Integer> list = new ArrayList<>(List.of(1, 2));
        for (int x : list.subList(0, 1)) {
            if (h > 0) list.add(x);
        }
        return list.size();
    }

    // An iterator goes on from where it removed, also in a bucket of several keys.
    //@ determines \result \by l;
    static int leakRemovalInBucket(int h, int l) {
        Set<Integer> set = new HashSet<>(List.of(0, 16, 32));
        int[] last = {0};
        set.removeIf(x -> (last[0] = x) == 16);
        return last[0] == 32 ? h : 0;
    }

    //@ determines \result \by l;
    static int secureRemoveAllOfSubList(int h, int l) {
        List<Integer> list = new ArrayList<>(List.of(1, 2));
        list.removeAll(list.subList(0, 1));
        list.add(h);
        return list.get(0);
    }

    //@ determines \result \by l;
    static int secureFailedSort(int h, int l) {
        List<Integer> list = new ArrayList<>(Arrays.asList(2, 1, 3, null));
        try { list.sort(null); } catch (NullPointerException e) { }
        return list.get(0) == 2 ? h : 0;
    }

    //@ determines \result \by l;
    static int secureSetOfPoints(int h, int l) {
        return Set.of(new Point(7), new Point(8)).contains(new Point(l)) ? 1 : 0;
    }

    // Three points are found by identity hash codes, which may or may not bring two together.
    //@ determines \result \by l;
    static int unknownSetOfThreePoints(int h, int l) {
        return Set.of(new Point(7), new Point(8), new Point(9)).contains(new Point(7)) ? h : 0;
    }

    // With javac 17, `"" + b` is `String.valueOf(b)`, which is a literal.
    //@ determines \result \by l;
    static int leakConcatOfOneBoolean(int h, int l) {
        String flag = "" + (h > 0);
        return flag == "true" ? 1 : 0;
    }

    //@ determines \result \by l;
    static int secureConcatOfTwoBooleans(int h, int l) {
        String flag = "" + (h > 0) + (l > 0);
        return flag == "truetrue" ? 1 : 0;
    }
}
