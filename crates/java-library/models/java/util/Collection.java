package java.util;

import hushflow.Pipe;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;

public interface Collection<E> extends Iterable<E> {
    int size();
    boolean isEmpty();
    boolean contains(Object element);
    Object[] toArray();
    <T> T[] toArray(T[] array);
    boolean add(E element);
    boolean remove(Object element);
    boolean containsAll(Collection<?> others);
    boolean addAll(Collection<? extends E> others);
    boolean removeAll(Collection<?> others);
    boolean retainAll(Collection<?> others);
    void clear();

    default <T> T[] toArray(IntFunction<T[]> maker) { return toArray(maker.apply(0)); }
    default Stream<E> stream() { return Pipe.of(this); }
    default Stream<E> parallelStream() { return Pipe.of(this).parallel(); }

    /** The iterator under a stream. The library's own collections read their storage, whatever a subclass overrides. */
    default Iterator<E> $walk() { return iterator(); }

    default boolean removeIf(Predicate<? super E> unwanted) {
        Objects.requireNonNull(unwanted);
        boolean changed = false;
        for (Iterator<E> each = iterator(); each.hasNext(); ) {
            if (unwanted.test(each.next())) {
                each.remove();
                changed = true;
            }
        }
        return changed;
    }
}
