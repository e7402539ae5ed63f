package hushflow;

import java.util.*;
import java.util.function.*;
import java.util.stream.Stream;

/** A collection that refuses every change: a view of another, or a value such as {@code List.of} gives. */
public class ReadOnly<E> implements Collection<E>, java.io.Serializable {
    final Collection<? extends E> inner;
    private final boolean isValue;

    public ReadOnly(Collection<? extends E> inner, boolean isValue) {
        this.inner = Objects.requireNonNull(inner);
        this.isValue = isValue;
    }

    public final boolean $isValue() { return isValue; }

    /** A value refuses even to look for null. */
    final Object sought(Object element) {
        if (isValue && element == null) throw new NullPointerException(Support.message("sought", inner.size(), 0));
        return element;
    }

    static boolean refuse() { throw new UnsupportedOperationException(); }

    public int size() { return inner.size(); }
    public boolean isEmpty() { return inner.isEmpty(); }
    public boolean contains(Object element) { return inner.contains(sought(element)); }
    public Iterator<E> iterator() { return new ReadOnlyIterator<>(inner.iterator(), null); }
    public Object[] toArray() { return inner.toArray(); }
    public <T> T[] toArray(T[] array) { return inner.toArray(array); }
    public void forEach(Consumer<? super E> action) { inner.forEach(action); }
    public Stream<E> stream() { return (Stream<E>) inner.stream(); }
    public String toString() { return inner.toString(); }
    public boolean add(E element) { return refuse(); }
    public boolean remove(Object element) { return refuse(); }
    public boolean addAll(Collection<? extends E> others) { return refuse(); }
    public boolean removeAll(Collection<?> others) { return refuse(); }
    public boolean retainAll(Collection<?> others) { return refuse(); }
    public boolean removeIf(Predicate<? super E> unwanted) { return refuse(); }
    public void clear() { refuse(); }

    public boolean containsAll(Collection<?> others) {
        for (Object other : others) {
            if (!contains(other)) return false;
        }
        return true;
    }
}
