package java.util.stream;

import hushflow.*;
import java.util.*;
import java.util.function.*;

public interface LongStream extends BaseStream<Long, LongStream> {
    LongStream filter(LongPredicate wanted);
    LongStream map(LongUnaryOperator change);
    <R> Stream<R> mapToObj(LongFunction<? extends R> change);
    Stream<Long> boxed();
    LongStream distinct();
    LongStream sorted();
    LongStream limit(long most);
    LongStream skip(long count);
    void forEach(LongConsumer action);
    long count();
    boolean allMatch(LongPredicate test);
    boolean anyMatch(LongPredicate test);
    boolean noneMatch(LongPredicate test);
    long reduce(long first, LongBinaryOperator join);
    OptionalLong reduce(LongBinaryOperator join);
    OptionalLong findFirst();
    OptionalLong min();
    OptionalLong max();
    long sum();
    DoubleStream asDoubleStream();
    OptionalDouble average();
    long[] toArray();

    static LongStream of(long... values) {
        Support.use(values);
        return new LongPipe(new Pipe<Long>(sink -> {
            for (int i = 0; i < values.length; i++) {
                if (!sink.test(LongPipe.wrap(values[i]))) return false;
            }
            return true;
        }, () -> values.length, 0));
    }

    static LongStream range(long from, long to) { return to > from ? rangeClosed(from, to - 1) : of(); }

    static LongStream rangeClosed(long first, long last) {
        return new LongPipe(new Pipe<Long>(sink -> {
            for (long i = first; i < last; i++) {
                if (!sink.test(LongPipe.wrap(i))) return false;
            }
            return first > last || sink.test(LongPipe.wrap(last));
        }, () -> first > last ? 0 : 1L + last - first, Pipe.SORTED | Pipe.DISTINCT));
    }
}
