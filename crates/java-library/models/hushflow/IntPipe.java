package hushflow;

import java.util.*;
import java.util.function.*;
import java.util.stream.*;

/** A stream of shared boxes, which cost a prover nothing and never get out. */
public final class IntPipe implements IntStream {
    private final Stream<Integer> boxes;

    public IntPipe(Stream<Integer> boxes) { this.boxes = boxes; }

    public static Integer wrap(int value) { return (Integer) Values.shared("java.lang.Integer", value); }

    private static OptionalInt unwrap(Optional<Integer> box) {
        return box.isPresent() ? OptionalInt.of(box.get()) : OptionalInt.empty();
    }

    private static IntStream next(Stream<Integer> boxes) { return new IntPipe(boxes); }

    private Stream<Integer> checked(Object operand) {
        Objects.requireNonNull(operand);
        return boxes;
    }

    public IntStream parallel() { return next(boxes.parallel()); }
    public IntStream sequential() { return this; }
    public void close() { boxes.close(); }
    public IntStream filter(IntPredicate wanted) { return next(checked(wanted).filter(box -> wanted.test(box))); }
    public IntStream map(IntUnaryOperator change) { return checked(change).mapToInt(box -> change.applyAsInt(box)); }

    public <R> Stream<R> mapToObj(IntFunction<? extends R> change) {
        return checked(change).<R>map(box -> change.apply(box));
    }

    public Stream<Integer> boxed() {
        return Pipe.<Integer, Integer>converted(boxes, box -> Integer.valueOf(box.intValue()));
    }

    public IntStream distinct() { return next(boxes.distinct()); }
    public IntStream sorted() { return next(boxes.sorted()); }
    public IntStream limit(long most) { return next(boxes.limit(most)); }
    public IntStream skip(long count) { return next(boxes.skip(count)); }
    public void forEach(IntConsumer action) { checked(action).forEach(box -> action.accept(box)); }
    public long count() { return boxes.count(); }
    public boolean allMatch(IntPredicate test) { return checked(test).allMatch(box -> test.test(box)); }
    public boolean anyMatch(IntPredicate test) { return checked(test).anyMatch(box -> test.test(box)); }
    public boolean noneMatch(IntPredicate test) { return checked(test).noneMatch(box -> test.test(box)); }

    public int reduce(int first, IntBinaryOperator join) {
        return checked(join).reduce(wrap(first), (a, b) -> wrap(join.applyAsInt(a, b)));
    }

    public OptionalInt reduce(IntBinaryOperator join) {
        return unwrap(checked(join).reduce((a, b) -> wrap(join.applyAsInt(a, b))));
    }

    public OptionalInt findFirst() { return unwrap(boxes.findFirst()); }
    public OptionalInt min() { return reduce((a, b) -> Math.min(a, b)); }
    public OptionalInt max() { return reduce((a, b) -> Math.max(a, b)); }
    public int sum() { return (int) total().sum; }

    public LongStream asLongStream() {
        return new LongPipe(Pipe.<Integer, Long>converted(boxes, box -> LongPipe.wrap(box)));
    }

    public DoubleStream asDoubleStream() {
        return new DoublePipe(Pipe.<Integer, Double>converted(boxes, box -> DoublePipe.wrap(box)));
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

    public int[] toArray() {
        Object[] all = boxes.toArray();
        int[] values = new int[all.length];
        for (int i = 0; i < all.length; i++) values[i] = (Integer) all[i];
        return values;
    }
}
