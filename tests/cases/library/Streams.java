// expect: by name
import java.util.*;
import java.util.stream.*;

class Streams {
    //@ determines \result \by l;
    static int secureOptional(int h, int l) {
        return Optional.of(l).map(x -> x + 1).orElse(h);
    }

    //@ determines \result \by l;
    static int leakOptional(int h, int l) {
        return Optional.of(l).filter(x -> x > 0).orElse(h);
    }

    //@ determines \result \by l;
    static long secureCount(int h, int l) {
        return Stream.of(h, l).map(x -> x + 1).count();
    }

    //@ determines \result \by l;
    static long leakCount(int h, int l) {
        return Stream.of(h, l).filter(x -> x > 0).count();
    }

    //@ determines \result \by l;
    static int secureLaziness(int h, int l) {
        return IntStream.of(l, h).limit(1).sum();
    }

    //@ determines \result \by l;
    static int leakLaziness(int h, int l) {
        return IntStream.of(l, h).skip(1).sum();
    }

    //@ determines \result \by l;
    static int secureCollect(int h, int l) {
        List<Integer> all = Stream.of(l, h).collect(Collectors.toList());
        return all.get(0);
    }

    //@ determines \result \by l;
    static int leakCollect(int h, int l) {
        List<Integer> all = Stream.of(l, h).collect(Collectors.toList());
        return all.get(1);
    }
}
