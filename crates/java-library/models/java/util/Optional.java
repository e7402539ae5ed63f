package java.util;

import java.util.function.*;
import java.util.stream.Stream;

public final class Optional<T> {
    private static final Optional<Object> NONE = new Optional<>(null);

    private final T value;

    private Optional(T value) { this.value = value; }

    public static <T> Optional<T> empty() { return (Optional<T>) NONE; }
    public static <T> Optional<T> of(T value) { return new Optional<>(Objects.requireNonNull(value)); }

    public static <T> Optional<T> ofNullable(T value) {
        return value == null ? (Optional<T>) NONE : new Optional<>(value);
    }

    public boolean isPresent() { return value != null; }
    public boolean isEmpty() { return value == null; }
    public T get() { return orElseThrow(); }
    public T orElse(T otherwise) { return value != null ? value : otherwise; }
    public T orElseGet(Supplier<? extends T> otherwise) { return value != null ? value : otherwise.get(); }
    public Stream<T> stream() { return value == null ? Stream.<T>empty() : Stream.of(value); }

    public boolean equals(Object other) {
        return other instanceof Optional && Objects.equals(value, ((Optional<?>) other).value);
    }

    public int hashCode() { return Objects.hashCode(value); }
    public String toString() { return value == null ? "Optional.empty" : "Optional[" + value + "]"; }

    public T orElseThrow() {
        if (value == null) throw new NoSuchElementException("No value present");
        return value;
    }

    public <X extends Throwable> T orElseThrow(Supplier<? extends X> failure) throws X {
        if (value == null) throw failure.get();
        return value;
    }

    public void ifPresent(Consumer<? super T> action) {
        if (value != null) action.accept(value);
    }

    public void ifPresentOrElse(Consumer<? super T> action, Runnable otherwise) {
        if (value != null) action.accept(value);
        else otherwise.run();
    }

    public Optional<T> filter(Predicate<? super T> wanted) {
        Objects.requireNonNull(wanted);
        return value == null || wanted.test(value) ? this : (Optional<T>) NONE;
    }

    public <U> Optional<U> map(Function<? super T, ? extends U> change) {
        Objects.requireNonNull(change);
        return Optional.<U>ofNullable(value == null ? null : change.apply(value));
    }

    public <U> Optional<U> flatMap(Function<? super T, ? extends Optional<? extends U>> change) {
        Objects.requireNonNull(change);
        return (Optional<U>) (value == null ? NONE : Objects.requireNonNull(change.apply(value)));
    }

    public Optional<T> or(Supplier<? extends Optional<? extends T>> otherwise) {
        Objects.requireNonNull(otherwise);
        return value != null ? this : (Optional<T>) Objects.requireNonNull(otherwise.get());
    }
}
