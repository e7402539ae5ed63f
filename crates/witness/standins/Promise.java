package hushflow.standins;

import java.util.concurrent.*;
import java.util.function.*;

/** A future whose task has run. */
public final class Promise {
    private Object value;
    private Throwable failure;

    static Promise of(Callable<?> task) {
        Promise done = new Promise();
        try {
            done.value = task.call();
        } catch (Throwable thrown) {
            done.failure = thrown;
        }
        return done;
    }

    public static Promise completedFuture(Object value) { return of(() -> value); }
    public static Promise supplyAsync(Supplier<?> task) { return of(() -> task.get()); }
    public static Promise supplyAsync(Supplier<?> task, Object executor) { return supplyAsync(task); }
    public static Promise runAsync(Runnable task) { return of(() -> { task.run(); return null; }); }
    public static Promise runAsync(Runnable task, Object executor) { return runAsync(task); }

    public Promise thenApply(Function<Object, ?> next) { return failure != null ? this : of(() -> next.apply(value)); }
    public Promise thenAccept(Consumer<Object> next) { return failure != null ? this : runAsync(() -> next.accept(value)); }
    public Promise thenRun(Runnable next) { return failure != null ? this : runAsync(next); }
    public Object get(long time, Object unit) throws ExecutionException { return get(); }
    public Object $sent() { return value; }

    public Promise exceptionally(Function<Throwable, ?> next) {
        return failure == null ? this : of(() -> next.apply(new CompletionException(failure)));
    }

    public Object get() throws ExecutionException {
        if (failure != null) throw new ExecutionException(failure);
        return value;
    }

    public Object join() {
        if (failure != null) throw new CompletionException(failure);
        return value;
    }
}
