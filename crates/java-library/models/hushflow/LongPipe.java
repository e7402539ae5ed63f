package hushflow;

import java.util.*;
import java.util.function.*;
import java.util.stream.*;

/** A stream of shared boxes, which cost a prover nothing and never get out. */
public final class LongPipe implements LongStream {
    private final Stream<Long> boxes;

    public LongPipe(Stream<Long> boxes) { this.boxes = boxes; }

    public static Long wrap(long value) { return (Long) Values.shared("java.lang.Long", value); }

    private static OptionalLong unwrap(Optional<Long> box) {
        return box.isPresent() ? OptionalLong.of(box.get()) : OptionalLong.empty();
    }

    private static LongStream next(Stream<Long> boxes) { return new LongPipe(boxes); }

    private Stream<Long> checked(Object operand) {
        Objects.requireNonNull(operand);
        return boxes;
    }

    public LongStream parallel() { return next(boxes.parallel()); }
    public LongStream sequential() { return this; }
    public void close() { boxes.close(); }
    public LongStream filter(LongPredicate wanted) { return next(checked(wanted).filter(box -> wanted.test(box))); }

    public LongStream map(LongUnaryOperator change) {
        return checked(change).mapToLong(box -> change.applyAsLong(box));
    }

    public <R> Stream<R> mapToObj(LongFunction<? extends R> change) {
        return checked(change).<R>map(box -> change.apply(box));
    }

    public Stream<Long> boxed() { return Pipe.<Long, Long>converted(boxes, box -> Long.valueOf(box.longValue())); }
    public LongStream distinct() { return next(boxes.distinct()); }
    public LongStream sorted() { return next(boxes.sorted()); }
    public LongStream limit(long most) { return next(boxes.limit(most)); }
    public LongStream skip(long count) { return next(boxes.skip(count)); }
    public void forEach(LongConsumer action) { checked(action).forEach(box -> action.accept(box)); }
    public long count() { return boxes.count(); }
    public boolean allMatch(LongPredicate test) { return checked(test).allMatch(box -> test.test(box)); }
    public boolean anyMatch(LongPredicate test) { return checked(test).anyMatch(box -> test.test(box)); }
    public boolean noneMatch(LongPredicate test) { return checked(test).noneMatch(box -> test.test(box)); }

    public long reduce(long first, LongBinaryOperator join) {
        return checked(join).reduce(wrap(first), (a, b) -> wrap(join.applyAsLong(a, b)));
    }

    public OptionalLong reduce(LongBinaryOperator join) {
        return unwrap(checked(join).reduce((a, b) -> wrap(join.applyAsLong(a, b))));
    }

    public OptionalLong findFirst() { return unwrap(boxes.findFirst()); }
    public OptionalLong min() { return reduce((a, b) -> Math.min(a, b)); }
    public OptionalLong max() { return reduce((a, b) -> Math.max(a, b)); }
    public long sum() { return total().sum; }
    public DoubleStream asDoubleStream() {
        return new DoublePipe(Pipe.<Long, Double>converted(boxes, box -> DoublePipe.wrap(box)));
    }

    private static final class Total {
        long sum;
        long count;

        void add(long value) {
            sum += value;
            count++;
        }
    }

    private Total total() {
        Total total = new Total();
        boxes.forEach(box -> total.add(box));
        return total;
    }

    public OptionalDouble average() {
        Total total = total();
        return total.count > 0 ? OptionalDouble.of((double) total.sum / total.count) : OptionalDouble.empty();
    }

    public long[] toArray() {
        Object[] all = boxes.toArray();
        long[] values = new long[all.length];
        for (int i = 0; i < all.length; i++) values[i] = (Long) all[i];
        return values;
    }
}
