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
    public Promise thenApplyAsync(Function<Object, ?> next, Object... executor) { return thenApply(next); }
    public Promise thenAcceptAsync(Consumer<Object> next, Object... executor) { return thenAccept(next); }
    public Promise toCompletableFuture() { return this; }
    public boolean isDone() { return true; }
    public Object get(long time, Object unit) throws ExecutionException { return get(); }
    public Object $sent() { return value; }

    public static Promise allOf(Object... all) {
        for (Object each : all) if (((Promise) each).failure != null) return (Promise) each;
        return completedFuture(null);
    }

    public Promise thenCompose(Function<Object, ?> next) {
        Promise outer = thenApply(next);
        return outer.failure != null ? outer : (Promise) outer.value;
    }

    public Promise thenCombine(Promise other, BiFunction<Object, Object, ?> next) {
        return failure != null ? this : other.thenApply(second -> next.apply(value, second));
    }

    public Promise handle(BiFunction<Object, Throwable, ?> next) {
        return of(() -> next.apply(value, failure == null ? null : new CompletionException(failure)));
    }

    public Promise whenComplete(BiConsumer<Object, Throwable> next) {
        Promise after = handle((result, thrown) -> { next.accept(result, thrown); return result; });
        return failure != null ? this : after;
    }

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
