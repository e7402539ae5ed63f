package java.util;

import java.util.function.Consumer;

public interface Iterator<E> {
    boolean hasNext();
    E next();

    default void remove() { throw new UnsupportedOperationException("remove"); }

    default void forEachRemaining(Consumer<? super E> action) {
        Objects.requireNonNull(action);
        while (hasNext()) action.accept(next());
    }

    /** Whether one of the library's collections has changed under this iterator. */
    default boolean $isStale() { return false; }

    /** An unknown function of all that this collection holds. */
    default long $content(long known) { return known; }
}
