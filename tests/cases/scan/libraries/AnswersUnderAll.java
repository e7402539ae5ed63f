//| flows = "all"
import java.util.*;
import java.util.concurrent.*;

// What one callback answers or does may decide whether the library runs another.
public class AnswersUnderAll {
    private interface Loaded {
        int COUNT = count();

        void run();

        default void twice() {}
    }

    private static int count() {
        System.out.println("loaded"); // leak
        return 1;
    }

    static void made(String password) {
        if (password.isEmpty()) { Loaded task = () -> {}; }
    }

    static void tied(String password) {
        Comparator<String> first = (a, b) -> password.length();
        first.thenComparing((a, b) -> {
            System.out.println("tie"); // leak
            return 0;
        }).compare("a", "b");
    }

    static void executed(String password) {
        CompletableFuture.runAsync(() -> {
            System.out.println("run"); // leak
        }, task -> { if (password.isEmpty()) task.run(); });
    }

    static void always(String user) {
        CompletableFuture.runAsync(() -> {
            System.out.println("run"); // secure
        }, task -> { if (user.isEmpty()) task.run(); });
    }
}
