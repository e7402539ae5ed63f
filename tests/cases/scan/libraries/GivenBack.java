import java.util.*;
import java.util.concurrent.*;
import java.util.function.Supplier;
import java.util.stream.Collector;

// A library gives back, prints or quotes what it was given to call.
public class GivenBack {
    private record Job(String text) implements Callable<String>, Supplier<List<String>>, Thread.UncaughtExceptionHandler {
        public String call() { return "done"; }

        public List<String> get() { return new ArrayList<>(); }

        public void uncaughtException(Thread thread, Throwable error) {}
    }

    static void collector(String password) {
        System.out.println(Collector.<String, List<String>>of(new Job(password), List::add, (a, b) -> a).supplier()); // leak
    }

    static void handler(Thread thread, String password) {
        thread.setUncaughtExceptionHandler(new Job(password));
        System.out.println(thread.getUncaughtExceptionHandler()); // leak
    }

    static void rejected(ExecutorService pool, String password) throws InterruptedException {
        try {
            pool.invokeAll(List.of(new Job(password)));
        } catch (RejectedExecutionException e) {
            System.out.println(e.getMessage()); // leak
        }
    }

    static void cause(com.acme.RemoteException given, String password) {
        given.initCause(new Exception(password));
        System.out.println(given.getMessage()); // leak
    }
}
