package hushflow;

import java.util.*;
import java.util.function.*;
import java.util.stream.*;

/** A stream of shared boxes, which cost a prover nothing and never get out. */
public final class DoublePipe implements DoubleStream {
    private final Stream<Double> boxes;

    public DoublePipe(Stream<Double> boxes) { this.boxes = boxes; }

    public static Double wrap(double value) {
        return (Double) Values.shared("java.lang.Double", Values.doubleBits(value));
    }

    private static OptionalDouble unwrap(Optional<Double> box) {
        return box.isPresent() ? OptionalDouble.of(box.get()) : OptionalDouble.empty();
    }

    private static DoubleStream next(Stream<Double> boxes) { return new DoublePipe(boxes); }

    private Stream<Double> checked(Object operand) {
        Objects.requireNonNull(operand);
        return boxes;
    }

    public DoubleStream parallel() { return next(boxes.parallel()); }
    public DoubleStream sequential() { return this; }
    public void close() { boxes.close(); }
    public DoubleStream filter(DoublePredicate wanted) { return next(checked(wanted).filter(box -> wanted.test(box))); }

    public DoubleStream map(DoubleUnaryOperator change) {
        return checked(change).mapToDouble(box -> change.applyAsDouble(box));
    }

    public <R> Stream<R> mapToObj(DoubleFunction<? extends R> change) {
        return checked(change).<R>map(box -> change.apply(box));
    }

    public Stream<Double> boxed() {
        return Pipe.<Double, Double>converted(boxes, box -> Double.valueOf(box.doubleValue()));
    }

    public DoubleStream distinct() { return next(boxes.distinct()); }
    public DoubleStream sorted() { return next(boxes.sorted()); }
    public DoubleStream limit(long most) { return next(boxes.limit(most)); }
    public DoubleStream skip(long count) { return next(boxes.skip(count)); }
    public void forEach(DoubleConsumer action) { checked(action).forEach(box -> action.accept(box)); }
    public long count() { return boxes.count(); }
    public boolean allMatch(DoublePredicate test) { return checked(test).allMatch(box -> test.test(box)); }
    public boolean anyMatch(DoublePredicate test) { return checked(test).anyMatch(box -> test.test(box)); }
    public boolean noneMatch(DoublePredicate test) { return checked(test).noneMatch(box -> test.test(box)); }

    public double reduce(double first, DoubleBinaryOperator join) {
        return checked(join).reduce(wrap(first), (a, b) -> wrap(join.applyAsDouble(a, b)));
    }

    public OptionalDouble reduce(DoubleBinaryOperator join) {
        return unwrap(checked(join).reduce((a, b) -> wrap(join.applyAsDouble(a, b))));
    }

    public OptionalDouble findFirst() { return unwrap(boxes.findFirst()); }
    public OptionalDouble min() { return reduce((a, b) -> Math.min(a, b)); }
    public OptionalDouble max() { return reduce((a, b) -> Math.max(a, b)); }
    public double sum() { return total().sum(); }

    /** Kahan's compensated sum, with a plain one for when that gives NaN. */
    private static final class Total {
        private double compensated;
        private double excess;
        private double plain;
        long count;

        void add(double value) {
            double corrected = value - excess;
            double next = compensated + corrected;
            excess = next - compensated - corrected;
            compensated = next;
            plain += value;
            count++;
        }

        double sum() { return Double.isNaN(compensated - excess) && Double.isInfinite(plain) ? plain
                : compensated - excess; }
    }

    private Total total() {
        Total total = new Total();
        boxes.forEach(box -> total.add(box));
        return total;
    }

    public OptionalDouble average() {
        Total total = total();
        return total.count > 0 ? OptionalDouble.of(total.sum() / total.count) : OptionalDouble.empty();
    }

    public double[] toArray() {
        Object[] all = boxes.toArray();
        double[] values = new double[all.length];
        for (int i = 0; i < all.length; i++) values[i] = (Double) all[i];
        return values;
    }
}
