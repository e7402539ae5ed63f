import java.util.*;
import java.util.concurrent.*;
import java.util.function.*;
import java.util.stream.*;

/** Places where typing easily differs from javac's. It is compiled and never run. */
class Corners {
    Integer n;

    static <T> T id(T x) { return x; }
    static void take(Object x) {}
    static void take(double x) {}
    static void kind(Object x) {}
    static void kind(java.lang.reflect.Type x) {}

    int scopes(Object o, int l) {
        switch (l) {
            case 1:
                if (!(o instanceof Integer n)) return 0;
                int kept = n;
            default:
                kept = n;
        }
        if ((boolean) (o instanceof String n)) return n;
        if (o instanceof Long n && n > 0 || this.n > n) return n;
        for (int i = 0; !(o instanceof Short n); i += n) o = n;
        return n;
    }

    void conditionals(boolean c, int l, Integer boxed, char letter) {
        Object promoted = c ? switch (l) { default -> 1; } : 2.0;
        Object kept = c ? (c ? 1 : null) : 2.0;
        take(c ? (c ? boxed : null) : Double.valueOf(2));
        take(c ? id(boxed) : Double.valueOf(2));
        take(c ? boxed : Double.valueOf(2));
        take("" + (c ? id(boxed) : 2.0) + (c ? letter : 0) + (c ? letter : l));
    }

    void library(Map<String, List<Corners>> map, ExecutorService pool, Properties settings) throws Exception {
        kind(String.class);
        take(void.class.getName());
        map.entrySet().stream().flatMap(entry -> entry.getValue().stream()).forEach(each -> take(each.n));
        take(map.values().stream().flatMap(List::stream).collect(Collectors.groupingBy(each -> each.n)).get(1).get(0).n);
        take(map.keySet().stream().collect(Collectors.toMap(Function.identity(), String::length)).keySet().iterator().next().trim());
        take(pool.submit(() -> map.get("a")).get().get(0).n);
        take(CompletableFuture.supplyAsync(Corners::new).thenApply(each -> each.n).join().intValue());
        take(settings.getProperty("a", "b").length() + TimeUnit.SECONDS.toMillis(1));
        map.get("a").sort(Comparator.comparing((Corners each) -> each.n).thenComparing(each -> each.toString()));
    }

    @interface Mark { int value(); }

    int marked() { return Corners.class.getAnnotation(Mark.class).value(); }

    static class Entry { int own; }

    static class Cache extends WeakHashMap<String, Entry> {
        int first(Entry entry) { return entry.own; }
    }

    interface Holder { class Item { int held; } }
    static class Item { long outer; }
    static class Hiding implements Holder { private static class Item {} }
    static class Below extends Hiding { Object read(Item item) { return item.outer; } }
}
