import java.util.concurrent.*;

// A thread carries its name and its failure, and a future its default.
public class Threads {
    static void uncaught(String user, String password) {
        Thread worker = new Thread(() -> Integer.parseInt(password));
        worker.setUncaughtExceptionHandler((thread, e) -> {
            System.out.println("the job of " + user + " failed"); // secure
            System.out.println(e.getMessage()); // leak
        });
        worker.start();
    }

    static void rename(String password) {
        Thread.currentThread().setName(password);
        System.out.println(Thread.currentThread().getName()); // leak
    }

    static void fallback(String user, String password) {
        System.out.println(new CompletableFuture<String>().getNow(user)); // secure
        System.out.println(new CompletableFuture<String>().getNow(password)); // leak
    }

    static void callable(String user, String password) throws Exception {
        System.out.println(Executors.callable(() -> {}, user).call()); // secure
        System.out.println(Executors.callable(() -> {}, password).call()); // leak
    }

    static void done(String user, String password) {
        new FutureTask<String>(() -> user) {
            @Override protected void done() {
                System.out.println(user); // secure
                System.out.println(password); // leak
            }
        }.run();
    }
}
