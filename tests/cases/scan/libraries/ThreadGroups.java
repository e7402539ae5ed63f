// What makes a thread may name it.
public class ThreadGroups {
    static void start(String password) {
        Runnable task = () -> {
            System.out.println(Thread.currentThread().getThreadGroup().getName()); // leak
            System.out.println(Thread.currentThread().isDaemon()); // secure
        };
        new Thread(new ThreadGroup(password), task).start();
    }
}
