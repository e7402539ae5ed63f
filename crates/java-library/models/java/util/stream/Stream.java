package java.util.stream;

import hushflow.*;
import java.util.*;
import java.util.function.*;

public interface Stream<T> extends BaseStream<T, Stream<T>> {
    Stream<T> filter(Predicate<? super T> wanted);
    <R> Stream<R> map(Function<? super T, ? extends R> change);
    <R> Stream<R> flatMap(Function<? super T, ? extends Stream<? extends R>> change);
    IntStream mapToInt(ToIntFunction<? super T> change);
    LongStream mapToLong(ToLongFunction<? super T> change);
    DoubleStream mapToDouble(ToDoubleFunction<? super T> change);
    Stream<T> peek(Consumer<? super T> action);
    Stream<T> distinct();
    Stream<T> sorted();
    Stream<T> sorted(Comparator<? super T> order);
    Stream<T> limit(long most);
    Stream<T> skip(long count);
    Stream<T> takeWhile(Predicate<? super T> wanted);

    void forEach(Consumer<? super T> action);
    void forEachOrdered(Consumer<? super T> action);
    long count();
    boolean allMatch(Predicate<? super T> test);
    boolean anyMatch(Predicate<? super T> test);
    boolean noneMatch(Predicate<? super T> test);
    Optional<T> findFirst();
    Optional<T> findAny();
    Optional<T> min(Comparator<? super T> order);
    Optional<T> max(Comparator<? super T> order);
    Optional<T> reduce(BinaryOperator<T> join);
    T reduce(T first, BinaryOperator<T> join);
    Object[] toArray();
    <A> A[] toArray(IntFunction<A[]> maker);
    List<T> toList();
    <R, A> R collect(Collector<? super T, A, R> collector);

    static <T> Stream<T> empty() { return Pipe.of(Collections.<T>emptyList()); }
    static <T> Stream<T> of(T only) { return Pipe.of(Collections.singletonList(only)); }
    static <T> Stream<T> of(T... elements) { return Pipe.of(new ArrayView<>(elements)); }

    static <T> Stream<T> iterate(T first, UnaryOperator<T> step) { return iterate(first, element -> true, step); }

    static <T> Stream<T> iterate(T first, Predicate<? super T> goesOn, UnaryOperator<T> step) {
        Objects.requireNonNull(goesOn);
        Objects.requireNonNull(step);
        return new Pipe<T>(sink -> {
            for (T element = first; goesOn.test(element); element = step.apply(element)) {
                if (!sink.test(element)) return false;
            }
            return true;
        }, null, 0);
    }
}
