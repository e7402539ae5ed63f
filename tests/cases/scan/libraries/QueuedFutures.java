import java.util.concurrent.*;

class QueuedFutures {
    void completed(String user, String password) throws Exception {
        BlockingQueue<Future<String>> done = new LinkedBlockingQueue<>();
        BlockingQueue<Future<String>> other = new LinkedBlockingQueue<>();
        new ExecutorCompletionService<String>(Runnable::run, done).submit(() -> password);
        new ExecutorCompletionService<String>(Runnable::run, other).submit(() -> user);
        System.out.println(done.take().get()); // leak
        System.out.println(other.take().get()); // secure
    }

    void waiting(String password) throws Exception {
        BlockingQueue<Runnable> work = new LinkedBlockingQueue<>();
        new ThreadPoolExecutor(1, 1, 1, TimeUnit.SECONDS, work).submit(() -> password);
        System.out.println(((Future<?>) work.peek()).get()); // leak
    }

    void named(String password) {
        Thread.currentThread().setName(password);
        System.out.println(Thread.currentThread()); // leak
    }
}
