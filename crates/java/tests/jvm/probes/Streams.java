import java.util.*;
import java.util.stream.*;

class Streams extends Probe {
    static Stream<String> words() {
        return List.of("pear", "fig", "apple", "fig", "kiwi").stream().peek(word -> see("took " + word));
    }

    static void stages() {
        see(words().filter(word -> word.length() > 3).map(String::toUpperCase).limit(2).toList());
        see(words().distinct().sorted().skip(1).collect(Collectors.joining(",", "<", ">")));
        see(words().flatMap(word -> Stream.of(word, "+")).limit(3).toList());
        see(words().sorted(Comparator.comparing(String::length)).findFirst());
        see(words().count() + " " + words().skip(2).limit(9).count() + words().filter(word -> true).count());
        see(words().anyMatch("fig"::equals) + " " + words().allMatch(word -> word.length() > 3)
                + words().noneMatch(String::isEmpty));
        see(words().max(Comparator.comparingInt(String::length)) + words().reduce("", String::concat)
                + Stream.<String>empty().reduce(String::concat));
        see(Arrays.toString(words().toArray(String[]::new)));
        see(Stream.iterate(1, i -> i * 2).takeWhile(i -> i < 20).collect(Collectors.toUnmodifiableList()) + " "
                + "a\r\n\nb\n".lines().toList());
        see(words().collect(Collectors.averagingInt(String::length)));
        Stream<String> once = words();
        once.count();
        seeOutcome(() -> once.count());
    }

    static void collectors() {
        see(words().collect(Collectors.toSet()) + " " + words().collect(Collectors.toList()));
        see(words().collect(Collectors.groupingBy(String::length)));
        see(words().collect(Collectors.groupingBy(word -> word.charAt(0), Collectors.counting())));
        see(words().collect(Collectors.toMap(word -> word, String::length, Integer::sum)));
        seeOutcome(() -> words().collect(Collectors.toMap(word -> word, String::length)));
        see(words().collect(Collectors.mapping(String::length, Collectors.summingInt(length -> length))));
    }

    static void numbers() {
        see(IntStream.range(0, 6).filter(i -> i % 2 == 1).map(i -> i * i).sum() + " "
                + IntStream.rangeClosed(3, 2).max());
        see(words().mapToInt(String::length).average() + " " + words().mapToLong(String::hashCode).min());
        see(Arrays.toString(Arrays.stream(new int[] {3, 1, 3}).distinct().sorted().toArray())
                + IntStream.of(200).boxed().toList());
        see(Double.doubleToLongBits(DoubleStream.of(0.1, 0.2, 0.3, 1e16, -1e16, 0.7).sum()) + " "
                + DoubleStream.of(1, 2).average());
        see(IntStream.range(0, 3).mapToObj(i -> "n" + i).collect(Collectors.toList()) + " "
                + LongStream.range(1, 5).reduce(1, (a, b) -> a * b));
    }

    static void optionals() {
        for (Optional<String> maybe : List.of(Optional.of("a"), Optional.<String>empty())) {
            see(maybe + maybe.orElse("b") + maybe.map(String::length) + maybe.filter(String::isEmpty)
                    + maybe.or(() -> Optional.of("c")));
            see(maybe.hashCode() + " " + maybe.equals(Optional.ofNullable("a"))
                    + (maybe == Optional.<String>ofNullable(null)));
            seeOutcome(() -> maybe.get());
            seeOutcome(() -> maybe.flatMap(text -> Optional.of(text
                    + text)).orElseThrow(() -> new IllegalStateException("none")));
            maybe.ifPresentOrElse(text -> see(text), () -> see("absent"));
        }
    }
}
