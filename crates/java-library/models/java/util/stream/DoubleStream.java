package java.util.stream;

import hushflow.*;
import java.util.*;
import java.util.function.*;

public interface DoubleStream extends BaseStream<Double, DoubleStream> {
    DoubleStream filter(DoublePredicate wanted);
    DoubleStream map(DoubleUnaryOperator change);
    <R> Stream<R> mapToObj(DoubleFunction<? extends R> change);
    Stream<Double> boxed();
    DoubleStream distinct();
    DoubleStream sorted();
    DoubleStream limit(long most);
    DoubleStream skip(long count);
    void forEach(DoubleConsumer action);
    long count();
    boolean allMatch(DoublePredicate test);
    boolean anyMatch(DoublePredicate test);
    boolean noneMatch(DoublePredicate test);
    double reduce(double first, DoubleBinaryOperator join);
    OptionalDouble reduce(DoubleBinaryOperator join);
    OptionalDouble findFirst();
    OptionalDouble min();
    OptionalDouble max();
    double sum();
    OptionalDouble average();
    double[] toArray();

    static DoubleStream of(double... values) {
        Support.use(values);
        return new DoublePipe(new Pipe<Double>(sink -> {
            for (int i = 0; i < values.length; i++) {
                if (!sink.test(DoublePipe.wrap(values[i]))) return false;
            }
            return true;
        }, () -> values.length, 0));
    }
}
