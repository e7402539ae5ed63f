// What makes a thread may name it.
public class VirtualThreads {
    static void start(String password) {
        Runnable task = () -> {
            System.out.println(Thread.currentThread().getName()); // leak
            System.out.println(Thread.currentThread().isDaemon()); // secure
        };
        Thread.ofVirtual().name(password).start(task);
    }
}
