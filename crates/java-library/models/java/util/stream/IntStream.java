package java.util.stream;

import hushflow.*;
import java.util.*;
import java.util.function.*;

public interface IntStream extends BaseStream<Integer, IntStream> {
    IntStream filter(IntPredicate wanted);
    IntStream map(IntUnaryOperator change);
    <R> Stream<R> mapToObj(IntFunction<? extends R> change);
    Stream<Integer> boxed();
    IntStream distinct();
    IntStream sorted();
    IntStream limit(long most);
    IntStream skip(long count);
    void forEach(IntConsumer action);
    long count();
    boolean allMatch(IntPredicate test);
    boolean anyMatch(IntPredicate test);
    boolean noneMatch(IntPredicate test);
    int reduce(int first, IntBinaryOperator join);
    OptionalInt reduce(IntBinaryOperator join);
    OptionalInt findFirst();
    OptionalInt min();
    OptionalInt max();
    int sum();
    LongStream asLongStream();
    DoubleStream asDoubleStream();
    OptionalDouble average();
    int[] toArray();

    static IntStream of(int... values) {
        Support.use(values);
        return new IntPipe(new Pipe<Integer>(sink -> {
            for (int i = 0; i < values.length; i++) {
                if (!sink.test(IntPipe.wrap(values[i]))) return false;
            }
            return true;
        }, () -> values.length, 0));
    }

    static IntStream range(int from, int to) { return to > from ? rangeClosed(from, to - 1) : of(); }

    static IntStream rangeClosed(int first, int last) {
        return new IntPipe(new Pipe<Integer>(sink -> {
            for (int i = first; i < last; i++) {
                if (!sink.test(IntPipe.wrap(i))) return false;
            }
            return first > last || sink.test(IntPipe.wrap(last));
        }, () -> first > last ? 0 : 1L + last - first, Pipe.SORTED | Pipe.DISTINCT));
    }
}
