package java.util.stream;

import java.util.*;
import java.util.function.*;

public final class Collectors {
    private Collectors() {}

    private static final class Parts<T, A, R> implements Collector<T, A, R> {
        private final Supplier<A> supplier;
        private final BiConsumer<A, T> accumulator;
        private final Function<A, R> finisher;

        Parts(Supplier<A> supplier, BiConsumer<A, T> accumulator, Function<A, R> finisher) {
            this.supplier = supplier;
            this.accumulator = accumulator;
            this.finisher = finisher;
        }

        public Supplier<A> supplier() { return supplier; }
        public BiConsumer<A, T> accumulator() { return accumulator; }
        public Function<A, R> finisher() { return finisher; }
    }

    /** The real library heeds a collector's characteristics, and may then skip its finisher. */
    public static <T, A, R> Collector<T, A, R> $plain(Collector<T, A, R> collector) {
        hushflow.Support.use(collector);
        hushflow.Run.skipsOverride(collector, "characteristics");
        return collector;
    }

    private static final class Total {
        long value;
        long count;
    }

    public static <T, C extends Collection<T>> Collector<T, ?, C> toCollection(Supplier<C> maker) {
        return new Parts<T, C, C>(maker, (all, element) -> all.add(element), all -> all);
    }

    public static <T> Collector<T, ?, List<T>> toList() {
        return Collectors.<T, List<T>>toCollection(() -> new ArrayList<T>());
    }

    public static <T> Collector<T, ?, Set<T>> toSet() {
        return Collectors.<T, Set<T>>toCollection(() -> new HashSet<T>());
    }

    public static Collector<CharSequence, ?, String> joining() { return joining(""); }

    public static Collector<CharSequence, ?, String> joining(CharSequence delimiter) {
        return joining(delimiter, "", "");
    }

    public static Collector<CharSequence, ?, String> joining(CharSequence delimiter, CharSequence prefix,
            CharSequence suffix) {
        return new Parts<CharSequence, StringJoiner, String>(() -> new StringJoiner(delimiter, prefix, suffix),
                (text, part) -> text.add(part), text -> text.toString());
    }

    public static <T> Collector<T, ?, Long> counting() { return Collectors.<T>summingLong(element -> 1); }

    public static <T> Collector<T, ?, Integer> summingInt(ToIntFunction<? super T> part) {
        return new Parts<T, Total, Integer>(() -> new Total(), (sum, element) -> sum.value += part.applyAsInt(element),
                sum -> (int) sum.value);
    }

    public static <T> Collector<T, ?, Long> summingLong(ToLongFunction<? super T> part) {
        return new Parts<T, Total, Long>(() -> new Total(), (sum, element) -> sum.value += part.applyAsLong(element),
                sum -> sum.value);
    }

    public static <T> Collector<T, ?, Double> averagingInt(ToIntFunction<? super T> part) {
        return Collectors.<T>averagingLong(element -> part.applyAsInt(element));
    }

    public static <T> Collector<T, ?, Double> averagingLong(ToLongFunction<? super T> part) {
        return new Parts<T, Total, Double>(() -> new Total(), (sum, element) -> {
            sum.value += part.applyAsLong(element);
            sum.count++;
        }, sum -> sum.count == 0 ? 0 : (double) sum.value / sum.count);
    }

    public static <T, A, R, S> Collector<T, A, S> collectingAndThen(Collector<T, A, R> first, Function<R, S> then) {
        return new Parts<T, A, S>($plain(first).supplier(), first.accumulator(), first.finisher().andThen(then));
    }

    public static <T> Collector<T, ?, List<T>> toUnmodifiableList() {
        return collectingAndThen(Collectors.<T>toList(), list -> List.copyOf(list));
    }

    public static <T, U, A, R> Collector<T, ?, R> mapping(Function<? super T, ? extends U> change,
            Collector<? super U, A, R> next) {
        return new Parts<T, A, R>($plain(next).supplier(),
                (state, element) -> next.accumulator().accept(state, change.apply(element)), next.finisher());
    }

    public static <T, K, U> Collector<T, ?, Map<K, U>> toMap(Function<? super T, ? extends K> key,
            Function<? super T, ? extends U> value) {
        return new Parts<T, Map<K, U>, Map<K, U>>(() -> new HashMap<K, U>(), (map, element) -> {
            K k = key.apply(element);
            U v = Objects.requireNonNull(value.apply(element));
            U old = map.putIfAbsent(k, v);
            if (old != null) {
                throw new IllegalStateException("Duplicate key " + k + " (attempted merging values " + old + " and " + v
                        + ")");
            }
        }, map -> map);
    }

    public static <T, K, U> Collector<T, ?, Map<K, U>> toMap(Function<? super T, ? extends K> key,
            Function<? super T, ? extends U> value, BinaryOperator<U> join) {
        return new Parts<T, Map<K, U>, Map<K, U>>(() -> new HashMap<K, U>(),
                (map, element) -> map.merge(key.apply(element), value.apply(element), join), map -> map);
    }

    public static <T, K> Collector<T, ?, Map<K, List<T>>> groupingBy(Function<? super T, ? extends K> key) {
        return groupingBy(key, Collectors.<T>toList());
    }

    public static <T, K, A, D> Collector<T, ?, Map<K, D>> groupingBy(Function<? super T, ? extends K> key,
            Collector<? super T, A, D> next) {
        $plain(next);
        return new Parts<T, Map<K, Object>, Map<K, D>>(() -> new HashMap<K, Object>(), (map, element) -> {
            K group = Objects.requireNonNull(key.apply(element), "element cannot be mapped to a null key");
            next.accumulator().accept((A) map.computeIfAbsent(group, absent -> next.supplier().get()), element);
        }, map -> {
            map.replaceAll((group, state) -> next.finisher().apply((A) state));
            return (Map<K, D>) map;
        });
    }
}
