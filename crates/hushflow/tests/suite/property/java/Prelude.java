import java.util.*;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.*;
import java.util.stream.Collectors;

public class Prelude {
    private static class Box {
        private String first, second = "second";
        private int count;
        private Box next = this;
        private List<String> items = list("own");
        private Function<String, String> function = it -> "unset";

        private Box(String first) { this.first = first; }
        private String getFirst() { return first; }
        private void setFirst(String value) { first = value; }
        private Box with(String value) { second = value; return this; }
        private Box copy() { Box box = new Box(first); box.items = items; return box; }
        @Override public String toString() { return "Box " + second; }

        private class Inner {
            private String read() { return second; }
            private void write(String value) { first = value; }
        }
    }

    private record Pair(String left, String right) {}

    private interface Shape {
        String pass(String value);
        default String kept() { return "nothing"; }
    }

    private static class Blank implements Shape {
        public String pass(String value) { return "blank"; }
    }

    private static class Echo implements Shape {
        public String pass(String value) { return value; }
    }

    private static class Keeper extends Blank {
        private String last = "none";
        public String pass(String value) { last = value; return super.pass(value); }
        public String kept() { return last; }
    }

    private static class Doubler extends Keeper {
        public String pass(String value) { return super.pass(value + value) + kept(); }
    }

    private static class Thrower implements Shape {
        public String pass(String value) { throw new Failure(value); }
    }

    private static class Failure extends RuntimeException {
        private final String detail;
        private Failure(String detail) { super("failure"); this.detail = detail; }
    }

    private record Closer(Consumer<String> action, String value) implements AutoCloseable {
        public void close() { action.accept(value); }
    }

    private static class Late {
        private static String copy = text;
    }

    private static final Map<String, String> TABLE = new HashMap<>();
    private static final ThreadLocal<String> LOCAL = new ThreadLocal<>();
    private static String given, text = "static";
    private static List<String> texts = list("static");
    private static Box shared = new Box("shared");
    private static Consumer<String> listener = it -> {};
    private static int counter;

    private static String password() { return given; }
    private static <T> T same(T value) { return value; }
    private static String other(String dropped, String kept) { return kept; }
    private static String[] many(String... all) { return all; }
    private static void raise(RuntimeException failure) { throw failure; }

    private static List<String> list(String item) {
        List<String> list = new ArrayList<>();
        list.add(item);
        return list;
    }
}
