package hushflow;

import java.util.*;
import java.util.function.*;
import java.util.stream.Stream;

/** A view of a collection that refuses every change. */
public class ReadOnly<E> implements Collection<E>, java.io.Serializable {
    final Collection<? extends E> inner;

    public ReadOnly(Collection<? extends E> inner) { this.inner = Objects.requireNonNull(inner); }

    static boolean refuse() { throw new UnsupportedOperationException(); }

    public int size() { return inner.size(); }
    public boolean isEmpty() { return inner.isEmpty(); }
    public boolean contains(Object element) { return inner.contains(element); }
    public boolean containsAll(Collection<?> others) { return inner.containsAll(others); }
    public Iterator<E> iterator() { return new ReadOnlyIterator<>(inner.iterator()); }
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
}
