// expect: by name
// options: --effort 0.1
import java.util.*;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.*;

/** The JDK leaves out, or adds, work according to what it knows of a stream. */
class StreamShortcuts {
    static int seen;

    record Tied(boolean isEqual) implements Comparable<Tied> {
        public int compareTo(Tied other) { return 0; }
        public boolean equals(Object other) { return isEqual; }
    }

    //@ determines \result \by \nothing;
    static int unknownSortedAlready(boolean h) {
        seen = 0;
        IntStream.range(0, 3).filter(it -> ++seen > 0 && (h || it > 0)).sorted().findFirst();
        return seen;
    }

    //@ determines \result \by \nothing;
    static long unknownDistinctNeighbours(boolean h) {
        return Stream.of(new Tied(h), new Tied(h)).sorted().distinct().count();
    }

    //@ determines \result \by \nothing;
    static int unknownSortedUnderNoLimit(int h) {
        seen = 0;
        Stream.of(1, 2).peek(it -> seen = h).sorted().limit(0).forEach(it -> {});
        return seen;
    }

    //@ determines \result \by \nothing;
    static int leakCountOfConcurrentView(int h) {
        seen = 0;
        Map<Integer, Integer> map = new ConcurrentHashMap<>();
        map.put(1, 2);
        map.values().stream().peek(it -> seen = h).count();
        return seen;
    }

    //@ determines \result \by \nothing;
    static int secureCountOfList(int h) {
        seen = 0;
        List.of(1).stream().peek(it -> seen = h).count();
        return seen;
    }

    //@ determines \result \by \nothing;
    static int unknownCloseHandler(boolean h) {
        Stream<Integer> source = Stream.of(1, 2);
        source.onClose(() -> seen = 1);
        seen = 0;
        if (h) source.close();
        return seen;
    }
}
