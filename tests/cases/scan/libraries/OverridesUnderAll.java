//| flows = "all"
import java.io.*;
import java.util.*;
import java.util.concurrent.*;

// A library's object calls its overrides, and what it was made with, when it is used.
public class OverridesUnderAll {
    static void evicted(String password) {
        Map<String, String> cache = new LinkedHashMap<>() {
            @Override protected boolean removeEldestEntry(Map.Entry<String, String> eldest) {
                System.out.println("added"); // leak
                return false;
            }
        };
        if (password.isEmpty()) cache.put("a", "b");
    }

    static void always(String user) {
        Map<String, String> cache = new LinkedHashMap<>() {
            @Override protected boolean removeEldestEntry(Map.Entry<String, String> eldest) {
                System.out.println("added"); // secure
                return false;
            }
        };
        if (user.isEmpty()) cache.put("a", "b");
    }

    static void tied(String password) {
        Comparator<String> order = Comparator.comparing(String::length).thenComparing((a, b) -> {
            System.out.println("tie"); // leak
            return 0;
        });
        order.compare(password, "abc");
    }

    static void started(String password) {
        Executor pool = Executors.newSingleThreadExecutor(task -> {
            System.out.println("started"); // leak
            return new Thread(task);
        });
        if (password.isEmpty()) pool.execute(() -> {});
    }

    static void stored(String password) {
        Object[] texts = new String[1];
        texts[0] = password.isEmpty() ? "a" : 1;
        System.out.println("stored"); // leak
    }

    static void filtered(java.util.logging.Logger log, String password) {
        log.setFilter(record -> password.isEmpty());
        log.info("line"); // leak
    }
}
