import java.io.StringReader;
import java.sql.SQLException;
import java.util.*;
import java.util.concurrent.*;
import java.util.function.*;
import java.util.stream.*;

// The library calls the parts that the project gives it, with what it holds.
public class OwnParts {
    record Task(String text) implements Runnable { public void run() {} }

    static class Printing implements Collector<String, List<String>, List<String>> {
        public Supplier<List<String>> supplier() { return ArrayList::new; }
        public BiConsumer<List<String>, String> accumulator() { return (all, it) -> System.out.println(it); } // leak
        public BinaryOperator<List<String>> combiner() { return (first, second) -> first; }
        public Function<List<String>, List<String>> finisher() { return it -> it; }
        public Set<Characteristics> characteristics() { return Set.of(); }
    }

    static Stream<String> once(String text) {
        return StreamSupport.stream(new Spliterators.AbstractSpliterator<String>(1, 0) {
            boolean isDone;

            public boolean tryAdvance(Consumer<? super String> action) {
                if (isDone) return false;
                action.accept(text);
                return isDone = true;
            }
        }, false);
    }

    static void streams(String password) {
        Stream.of(password).collect(new Printing());
        System.out.println(once(password).toList()); // leak
    }

    static void sorted(String user, String password) {
        new TreeMap<String, String>((a, b) -> { System.out.println(a); return 0; }).get(password); // leak
        new TreeMap<String, String>((a, b) -> { System.out.println(a); return 0; }).get(user); // secure
        new TreeSet<String>((a, b) -> { System.out.println(a); return 0; }).contains(password); // leak
    }

    static void inherited(String password) throws Exception {
        new Properties() {
            @Override public Object put(Object key, Object value) { System.out.println(value); return null; } // leak
        }.load(new StringReader("a=" + password));
        new TreeMap<String, String>() {
            @Override public String put(String key, String value) { System.out.println(value); return null; } // leak
        }.putAll(Map.of("a", password));
    }

    static void rejected(String user, String password) {
        ThreadPoolExecutor first = new ThreadPoolExecutor(1, 1, 1, TimeUnit.SECONDS, new SynchronousQueue<>());
        ThreadPoolExecutor second = new ThreadPoolExecutor(1, 1, 1, TimeUnit.SECONDS, new SynchronousQueue<>());
        first.setRejectedExecutionHandler((task, pool) -> System.out.println("rejected " + task)); // leak
        second.setRejectedExecutionHandler((task, pool) -> System.out.println("rejected by a pool")); // secure
        first.execute(new Task(password));
        second.execute(new Task(user));
        System.out.println(((Task) first.shutdownNow().get(0)).text()); // leak
        System.out.println(((Task) second.shutdownNow().get(0)).text()); // secure
    }

    static void chained(String password) {
        SQLException first = new SQLException("first");
        first.setNextException(new SQLException(password));
        for (Throwable next : first) System.out.println(next); // leak
    }
}
