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

    private final int traits;
    /** The stage at the source, unless that is this one. */
    private Pipe<?> first;
    private boolean used;
    private boolean closed;

    // What a real stream may know of itself, and by which it spares `sorted` and `distinct` their work.
    public static final int SORTED = 1;
    public static final int DISTINCT = 2;
    /** A stage takes all elements before it gives any, even if none is wanted. */
    private static final int GATHERS = 4;

    public Pipe(Source<T> source, LongSupplier size, int traits) {
        this.source = source;
        this.size = size;
        this.traits = traits;
    }

    public static <T> Pipe<T> of(Collection<T> all) {
        return of(all, all instanceof SortedSet ? SORTED | DISTINCT : all instanceof Set ? DISTINCT : 0);
    }

    static <T> Pipe<T> of(Collection<T> all, int traits) {
        Run.skipsOverride(all, "spliterator");
        LongSupplier size = () -> all.size();
        return new Pipe<T>(sink -> Bulk.feed(all.$walk(), sink), all instanceof ConcurrentView ? null : size, traits);
    }

    private <R> Pipe<R> stage(Source<R> source, LongSupplier size, int traits) {
        Pipe<R> next = new Pipe<R>(source, size, traits);
        next.first = first == null ? this : first;
        return next;
    }

    /** Each stream has one stage after it. */
    private Source<T> take(Object operand) {
        Objects.requireNonNull(operand);
        if (used) throw new IllegalStateException("stream has already been operated upon or closed");
        if (first != null && first.closed) Run.unsupported("using a stream whose source is closed has no model");
        used = true;
        return source;
    }

    public Stream<T> parallel() {
        Run.unsupported("threads are outside the model");
        return this;
    }

    public Stream<T> sequential() { return this; }
    public void close() { used = closed = true; }

    public Stream<T> filter(Predicate<? super T> wanted) {
        Source<T> before = take(wanted);
        return this.<T>stage(sink -> before.feed(element -> !wanted.test(element) || sink.test(element)), null, traits);
    }

    public <R> Pipe<R> map(Function<? super T, ? extends R> change) { return this.<R>map(change, GATHERS); }

    /** A change that keeps the order of the elements, and tells them apart. */
    static <T, R> Pipe<R> converted(Stream<T> stream, Function<? super T, ? extends R> change) {
        return ((Pipe<T>) stream).<R>map(change, -1);
    }

    private <R> Pipe<R> map(Function<? super T, ? extends R> change, int kept) {
        Source<T> before = take(change);
        return this.<R>stage(sink -> before.feed(element -> sink.test(change.apply(element))), size, traits & kept);
    }

    public Stream<T> peek(Consumer<? super T> action) {
        Objects.requireNonNull(action);
        return Pipe.<T, T>converted(this, element -> {
            action.accept(element);
            return element;
        });
    }

    public <R> Stream<R> flatMap(Function<? super T, ? extends Stream<? extends R>> change) {
        Source<T> before = take(change);
        return this.<R>stage(sink -> before.feed(element -> {
            Stream<R> part = (Stream<R>) change.apply(element);
            return part == null || part.allMatch(sink);
        }), null, traits & GATHERS);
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
        Source<T> before = take(this);
        return this.<T>stage(sink -> before.feed(element -> {
            if ((traits & (SORTED | DISTINCT)) != 0 && element != null && !Probed.isPlain(element)) {
                Run.unsupported("`distinct` has no model on such elements of a set or a sorted stream");
            }
            return seen.contains(element) || !seen.add(element) || sink.test(element);
        }), null, traits | DISTINCT);
    }

    public Stream<T> sorted() { return sortedBy(null); }
    public Stream<T> sorted(Comparator<? super T> order) { return sortedBy(Objects.requireNonNull(order)); }

    private Stream<T> sortedBy(Comparator<? super T> order) {
        if (order == null && (traits & SORTED) != 0) Run.unsupported("sorting a sorted stream has no model");
        Source<T> before = take(this);
        return this.<T>stage(sink -> {
            ArrayList<T> all = gather(before);
            all.sort(order);
            return of(all).source.feed(sink);
        }, size, traits & DISTINCT | GATHERS | (order == null ? SORTED : 0));
    }

    private static final class Tally<T> {
        long count;
        T held;
        boolean refused;
    }

    public Stream<T> limit(long most) {
        if (most < 0) throw new IllegalArgumentException(Long.toString(most));
        Source<T> before = take(this);
        return this.<T>stage(sink -> {
            Tally<T> tally = new Tally<>();
            if (most > 0) before.feed(element -> !(tally.refused = !sink.test(element)) && ++tally.count < most);
            else if ((traits & GATHERS) != 0) Run.unsupported("taking nothing from a sorted stream has no model");
            else if (size == null) Support.noWitness();
            return !tally.refused;
        }, size == null ? null : () -> Math.min(most, size.getAsLong()), traits);
    }

    public Stream<T> skip(long count) {
        if (count < 0) throw new IllegalArgumentException(Long.toString(count));
        if (count == 0) return this;
        Source<T> before = take(this);
        Tally<T> tally = new Tally<>();
        return this.<T>stage(sink -> before.feed(element -> tally.count++ < count || sink.test(element)),
                size == null ? null : () -> Math.max(0, size.getAsLong() - count), traits);
    }

    public Stream<T> takeWhile(Predicate<? super T> wanted) {
        Source<T> before = take(wanted);
        return this.<T>stage(sink -> {
            Tally<T> tally = new Tally<>();
            before.feed(element -> wanted.test(element) && !(tally.refused = !sink.test(element)));
            return !tally.refused;
        }, null, traits);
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
        Source<T> before = take(this);
        A[] early = size == null ? null : maker.apply((int) size.getAsLong());
        ArrayList<T> all = gather(before);
        A[] array = size == null ? maker.apply(all.size()) : early;
        if (array.length != all.size() && Unknown.mishap("the array does not fit")) {
            throw new IllegalStateException(Support.message("array", array.length, all.size()));
        }
        return all.toArray(array);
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
        BiConsumer<A, ? super T> accumulator = Collectors.$plain(collector).accumulator();
        A state = collector.supplier().get();
        forEach(element -> accumulator.accept(state, element));
        return collector.finisher().apply(state);
    }
}
