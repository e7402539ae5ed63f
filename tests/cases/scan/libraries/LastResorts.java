import com.google.common.util.concurrent.*;
import java.util.concurrent.ForkJoinPool;

// A handler of uncaught exceptions gets what an entry throws, however it was installed.
public class LastResorts {
    static void install() {
        Thread.setDefaultUncaughtExceptionHandler((thread, error) -> {
            System.out.println(error); // leak
            System.out.println(thread.isDaemon()); // secure
        });
        new ThreadFactoryBuilder().setUncaughtExceptionHandler((thread, error) -> {
            System.out.println(error); // leak
        });
        new ForkJoinPool(1, ForkJoinPool.defaultForkJoinWorkerThreadFactory, (thread, error) -> {
            System.out.println(error); // leak
        }, false);
    }

    public static int parse(String password) { return Integer.parseInt(password); }

    static void fail(String password) {
        Runnable task = () -> { throw new Error(password); };
        Futures.addCallback(Futures.submit(task, Runnable::run), new FutureCallback<Object>() {
            public void onSuccess(Object result) { }

            public void onFailure(Throwable error) {
                System.out.println(error); // leak
            }
        }, Runnable::run);
    }
}
