package hushflow;

import java.util.*;
import java.util.function.*;
import java.util.stream.*;

/** A sequential stream. Its source pushes each element through all stages before it takes the next. */
public final class Pipe<T> implements Stream<T> {
    /** Feeds elements to a sink for as long as it answers true. False if the sink has had enough. */
    public interface Source<T> {
        boolean feed(Predicate<T> sink);
    }

    private final Source<T> source;

    /** Null unless the number of elements is known without running the stages. */
    private final LongSupplier size;

    private boolean used;

    public Pipe(Source<T> source, LongSupplier size) {
        this.source = source;
        this.size = size;
    }

    public static <T> Pipe<T> of(Collection<T> all) {
        Run.skipsOverride(all, "spliterator");
        return new Pipe<T>(sink -> Bulk.feed(all.$walk(), sink), () -> all.size());
    }

    /** Each stream has one stage after it. */
    private Source<T> take(Object operand) {
        Objects.requireNonNull(operand);
        if (used) throw new IllegalStateException("stream has already been operated upon or closed");
        used = true;
        return source;
    }

    public Stream<T> parallel() {
        Run.unsupported("threads are outside the model");
        return this;
    }

    public Stream<T> sequential() { return this; }
    public void close() { used = true; }

    public Stream<T> filter(Predicate<? super T> wanted) {
        Source<T> before = take(wanted);
        return new Pipe<T>(sink -> before.feed(element -> !wanted.test(element) || sink.test(element)), null);
    }

    public <R> Pipe<R> map(Function<? super T, ? extends R> change) {
        Source<T> before = take(change);
        return new Pipe<R>(sink -> before.feed(element -> sink.test(change.apply(element))), size);
    }

    public Stream<T> peek(Consumer<? super T> action) {
        Objects.requireNonNull(action);
        return this.<T>map(element -> {
            action.accept(element);
            return element;
        });
    }

    public <R> Stream<R> flatMap(Function<? super T, ? extends Stream<? extends R>> change) {
        Source<T> before = take(change);
        return new Pipe<R>(sink -> before.feed(element -> {
            Stream<R> part = (Stream<R>) change.apply(element);
            return part == null || part.allMatch(sink);
        }), null);
    }

    public IntStream mapToInt(ToIntFunction<? super T> change) {
        Objects.requireNonNull(change);
        return new IntPipe(this.<Integer>map(element -> IntPipe.wrap(change.applyAsInt(element))));
    }

    public LongStream mapToLong(ToLongFunction<? super T> change) {
        Objects.requireNonNull(change);
        return new LongPipe(this.<Long>map(element -> LongPipe.wrap(change.applyAsLong(element))));
    }

    public DoubleStream mapToDouble(ToDoubleFunction<? super T> change) {
        Objects.requireNonNull(change);
        return new DoublePipe(this.<Double>map(element -> DoublePipe.wrap(change.applyAsDouble(element))));
    }

    public Stream<T> distinct() {
        HashSet<T> seen = new HashSet<>();
        return filter(element -> !seen.contains(element) && seen.add(element));
    }

    public Stream<T> sorted() { return sortedBy(null); }
    public Stream<T> sorted(Comparator<? super T> order) { return sortedBy(Objects.requireNonNull(order)); }

    private Stream<T> sortedBy(Comparator<? super T> order) {
        Source<T> before = take(this);
        return new Pipe<T>(sink -> {
            ArrayList<T> all = gather(before);
            all.sort(order);
            return of(all).source.feed(sink);
        }, size);
    }

    private static final class Tally<T> {
        long count;
        T held;
        boolean refused;
    }

    public Stream<T> limit(long most) {
        if (most < 0) throw new IllegalArgumentException(Long.toString(most));
        Source<T> before = take(this);
        return new Pipe<T>(sink -> {
            Tally<T> tally = new Tally<>();
            if (most > 0) before.feed(element -> !(tally.refused = !sink.test(element)) && ++tally.count < most);
            else if (size == null) Support.noWitness();
            return !tally.refused;
        }, size == null ? null : () -> Math.min(most, size.getAsLong()));
    }

    public Stream<T> skip(long count) {
        if (count < 0) throw new IllegalArgumentException(Long.toString(count));
        if (count == 0) return this;
        Source<T> before = take(this);
        Tally<T> tally = new Tally<>();
        return new Pipe<T>(sink -> before.feed(element -> tally.count++ < count || sink.test(element)),
                size == null ? null : () -> Math.max(0, size.getAsLong() - count));
    }

    public Stream<T> takeWhile(Predicate<? super T> wanted) {
        Source<T> before = take(wanted);
        return new Pipe<T>(sink -> {
            Tally<T> tally = new Tally<>();
            before.feed(element -> wanted.test(element) && !(tally.refused = !sink.test(element)));
            return !tally.refused;
        }, null);
    }

    private static <T> ArrayList<T> gather(Source<T> source) {
        ArrayList<T> all = new ArrayList<>();
        source.feed(element -> all.add(element));
        return all;
    }

    public void forEach(Consumer<? super T> action) {
        take(action).feed(element -> {
            action.accept(element);
            return true;
        });
    }

    public long count() {
        Source<T> before = take(this);
        if (size != null) return size.getAsLong();
        Tally<T> tally = new Tally<>();
        before.feed(element -> {
            tally.count++;
            return true;
        });
        return tally.count;
    }

    public void forEachOrdered(Consumer<? super T> action) { forEach(action); }
    public boolean allMatch(Predicate<? super T> test) { return take(test).feed(element -> test.test(element)); }
    public boolean noneMatch(Predicate<? super T> test) { return take(test).feed(element -> !test.test(element)); }
    public boolean anyMatch(Predicate<? super T> test) { return !noneMatch(test); }
    public Object[] toArray() { return gather(take(this)).toArray(); }
    public List<T> toList() { return FixedList.<T>gathered(gather(take(this))); }
    public Optional<T> findAny() { return findFirst(); }

    public <A> A[] toArray(IntFunction<A[]> maker) {
        ArrayList<T> all = gather(take(maker));
        return all.toArray(maker.apply(all.size()));
    }

    public Optional<T> findFirst() {
        Tally<T> tally = new Tally<>();
        boolean none = take(this).feed(element -> {
            tally.held = element;
            return false;
        });
        return none ? Optional.<T>empty() : Optional.of(tally.held);
    }

    public T reduce(T first, BinaryOperator<T> join) {
        Objects.requireNonNull(join);
        Tally<T> tally = new Tally<>();
        tally.held = first;
        forEach(element -> tally.held = join.apply(tally.held, element));
        return tally.held;
    }

    public Optional<T> reduce(BinaryOperator<T> join) {
        Objects.requireNonNull(join);
        Tally<T> tally = new Tally<>();
        forEach(element -> tally.held = tally.count++ == 0 ? element : join.apply(tally.held, element));
        return tally.count == 0 ? Optional.<T>empty() : Optional.of(tally.held);
    }

    public Optional<T> min(Comparator<? super T> order) {
        Objects.requireNonNull(order);
        return reduce((a, b) -> order.compare(a, b) <= 0 ? a : b);
    }

    public Optional<T> max(Comparator<? super T> order) {
        Objects.requireNonNull(order);
        return reduce((a, b) -> order.compare(a, b) >= 0 ? a : b);
    }

    public <R, A> R collect(Collector<? super T, A, R> collector) {
        BiConsumer<A, ? super T> accumulator = collector.accumulator();
        A state = collector.supplier().get();
        forEach(element -> accumulator.accept(state, element));
        return collector.finisher().apply(state);
    }
}
