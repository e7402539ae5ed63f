package hushflow.standins;

import java.util.*;
import java.util.concurrent.Callable;

/** Runs each task at once, which is one of the orders that threads allow. */
public final class Tasks {
    public static Tasks $given() { return new Tasks(); }
    public static Tasks newCachedThreadPool(Object... settings) { return new Tasks(); }
    public static Tasks newFixedThreadPool(Object... settings) { return new Tasks(); }
    public static Tasks newSingleThreadExecutor(Object... settings) { return new Tasks(); }
    public static Tasks newVirtualThreadPerTaskExecutor() { return new Tasks(); }
    public static Tasks newWorkStealingPool(Object... settings) { return new Tasks(); }
    public static void $start(Thread thread) { Promise.runAsync(thread); }

    public void execute(Runnable task) { Promise.runAsync(task); }
    public Promise submit(Runnable task) { return Promise.runAsync(task); }
    public Promise submit(Callable<?> task) { return Promise.of(task); }
    public void shutdown() {}
    public void close() {}

    public List<Promise> invokeAll(Collection<Callable<?>> tasks) {
        List<Promise> all = new ArrayList<>();
        for (Callable<?> task : tasks) all.add(Promise.of(task));
        return all;
    }
}
