package samples;

import fixtures.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.function.*;
import java.util.stream.*;

/** Functions that give a secret, throw it, or print what they get. */
class Functions {
    static Function function(String s) { return x -> x + s; }
    static UnaryOperator operator(String s) { return x -> x + s; }
    static BinaryOperator combiner(String s) { return (x, y) -> x + s + y; }
    static Supplier supplier(String s) { return () -> s; }
    static Consumer thrower(String s) { return x -> { throw new IllegalStateException(x + s); }; }
    static BiConsumer pairThrower(String s) { return (x, y) -> { throw new IllegalStateException(x + s + y); }; }
    static Predicate always(String s) { return x -> true; }
    static Comparator comparator(String s) { return (x, y) -> x.toString().compareTo(y.toString()) * (s.length() / 4 % 2 * -2 + 1); }
    static IntUnaryOperator adder(String s) { return x -> x + s.length(); }
    static IntBinaryOperator summer(String s) { return (x, y) -> x + y + s.length(); }
    static ToIntFunction measure(String s) { return x -> (x + s).hashCode(); }
    static Runnable failing(String s) { return () -> { throw new IllegalStateException(s); }; }
    static Runnable idle(String s) { return () -> s.length(); }
    static Callable task(String s) { return () -> s; }
    static Callable failingTask(String s) { return () -> { throw new IllegalStateException(s); }; }
    static Consumer printer(String s) { return x -> System.out.println(x); }
    static BiConsumer pairPrinter(String s) { return (x, y) -> System.out.println(x + " " + y); }
    static BiPredicate same(String s) { return (x, y) -> x.equals(s); }
    static BooleanSupplier truths(String s) { return () -> s.startsWith("1"); }
    static IntSupplier ints(String s) { return () -> s.length(); }
    static LongSupplier longs(String s) { return () -> s.length(); }
    static IntConsumer intPrinter(String s) { return x -> System.out.println(x); }
    static LongConsumer longPrinter(String s) { return x -> System.out.println(x); }
    static IntPredicate alwaysInt(String s) { return x -> true; }
    static IntFunction numbered(String s) { return x -> x + s; }
    static ToLongFunction longMeasure(String s) { return x -> (x + s).hashCode(); }
    static ToDoubleFunction doubleMeasure(String s) { return x -> (x + s).hashCode(); }
    static java.security.PrivilegedAction action(String s) { return () -> s; }
    static java.security.PrivilegedExceptionAction failingAction(String s) { return () -> { throw new java.io.IOException(s); }; }
    @For("toArray") static IntFunction arrays(String s) { return n -> new Object[n]; }
    @For("Optional.(flatMap|or\\()") static Function optionals(String s) { return x -> Optional.of(x + s); }
    @For("Optional.or\\(") static Supplier optional(String s) { return () -> Optional.of(s); }
    @For("orElseThrow") static Supplier errors(String s) { return () -> new IllegalStateException(s); }
    @For("Stream.flatMap") static Function streams(String s) { return x -> Stream.of(x, s); }
    @For("thenCompose") static Function futures(String s) { return x -> CompletableFuture.completedFuture(x + s); }
    @For("toCollection|Stream.collect|Collector.of") static Supplier lists(String s) { return () -> new ArrayList(Arrays.asList(s)); }
    @For("Stream.collect|Collector.of") static BiConsumer adding(String s) { return (all, x) -> ((List) all).add(x); }
    @For("Collectors.(to.*Map|groupingBy)") static Supplier maps(String s) { return () -> new ConcurrentHashMap(); }
    @For("invokeAll") static ArrayList tasks(String s) { Callable one = () -> s; return new ArrayList(Arrays.asList(one)); }
    static java.security.AccessControlContext accessContext(String s) { return java.security.AccessController.getContext(); }
    static java.time.temporal.TemporalQuery timeQuery(String s) { return time -> time + s; }
    @For("partitioningBy") static Predicate equalTo(String s) { return x -> s.startsWith("1"); }
}
