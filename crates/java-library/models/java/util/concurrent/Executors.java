package java.util.concurrent;

import hushflow.Run;

public class Executors {
    private Executors() {}

    public static ExecutorService newCachedThreadPool() { return threads(); }
    public static ExecutorService newFixedThreadPool(int count) { return threads(); }
    public static ExecutorService newSingleThreadExecutor() { return threads(); }
    public static ExecutorService newWorkStealingPool() { return threads(); }
    public static ScheduledExecutorService newScheduledThreadPool(int count) { return threads(); }
    public static ScheduledExecutorService newSingleThreadScheduledExecutor() { return threads(); }

    private static ScheduledExecutorService threads() {
        Run.unsupported("threads are outside the model");
        return null;
    }
}
