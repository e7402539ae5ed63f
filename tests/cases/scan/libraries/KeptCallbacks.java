import java.util.*;
import java.util.concurrent.*;

// A library keeps the object that it calls back, and may print it or give it back.
public class KeptCallbacks {
    private record Job(String text) implements Callable<String>, Comparator<String>, ThreadFactory {
        public String call() { return "done"; }

        public int compare(String a, String b) { return 0; }

        public Thread newThread(Runnable task) { return new Thread(task); }
    }

    static void run(ExecutorService pool, String password) throws Exception {
        Future<String> future = pool.submit(new Job(password));
        System.out.println(future); // leak
        System.out.println(new FutureTask<>(new Job(password))); // leak
        FutureTask<String> task = new FutureTask<>(new Job(password));
        System.out.println(task.get()); // secure
        System.out.println(new TreeSet<>(new Job(password)).comparator()); // leak
        System.out.println(new TreeSet<>(new Job(password))); // secure
        ThreadPoolExecutor own = (ThreadPoolExecutor) Executors.newFixedThreadPool(1, new Job(password));
        System.out.println(own.getThreadFactory()); // leak
    }
}
