import java.util.List;
import java.util.concurrent.*;

public class FuturesAndQueues {
    private final BlockingQueue<String> mail = new ArrayBlockingQueue<>(4);

    public void combine(String user, String password) {
        CompletableFuture<String> who = CompletableFuture.supplyAsync(() -> user);
        CompletableFuture<String> what = CompletableFuture.supplyAsync(() -> password);
        System.out.println(who.thenCombine(what, (a, b) -> a + b).join()); // leak
        System.out.println(who.thenCompose(a -> what).join()); // leak
        System.out.println(what.handle((text, failure) -> text).join()); // leak
        System.out.println(who.thenApplyAsync(String::trim).join()); // secure
    }

    public void all(String password) throws Exception {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        List<Callable<String>> tasks = List.of(() -> password);
        System.out.println(pool.invokeAll(tasks).get(0).get()); // leak
        pool.shutdown();
    }

    public void post(String password) throws InterruptedException {
        mail.put("yours is " + password);
    }

    public void deliver() throws InterruptedException {
        System.out.println(mail.size()); // secure
        System.out.println(mail.take()); // leak
    }
}
