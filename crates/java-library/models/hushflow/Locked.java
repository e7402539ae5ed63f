package hushflow;

import java.util.*;

/** A view of a Hashtable. It can be read; what else it does is left to the default. */
public class Locked<E> implements Collection<E>, Recreated, java.io.Serializable {
    private final Map<?, ?> map;
    private final Collection<E> inner;

    public Locked(Map<?, ?> map, Collection<E> inner) {
        this.map = map;
        this.inner = inner;
    }

    public int size() { return inner.size(); }
    public boolean isEmpty() { return inner.isEmpty(); }
    public Object[] toArray() { return inner.toArray(); }
    public <T> T[] toArray(T[] array) { return inner.toArray(array); }
    public String toString() { return inner.toString(); }
    public void clear() { inner.clear(); }

    public java.util.stream.Stream<E> stream() {
        return map instanceof Properties && !(inner instanceof ConcurrentView.OfEntries) ? inner.stream()
                : Pipe.of(this);
    }

    public Iterator<E> iterator() {
        Iterator<E> each = inner.iterator();
        if (map instanceof Properties) return each;
        if (isEmpty()) return Collections.emptyIterator();
        return new Walk<>(each);
    }

    private static final class Walk<E> implements Iterator<E> {
        private final Iterator<E> each;
        private boolean isRemovable;

        Walk(Iterator<E> each) { this.each = each; }

        public boolean hasNext() { return each.hasNext(); }

        public E next() {
            if (!hasNext()) throw new NoSuchElementException("Hashtable Enumerator");
            isRemovable = true;
            return each.next();
        }

        public void remove() {
            if (!isRemovable) throw new IllegalStateException("Hashtable Enumerator");
            isRemovable = false;
            each.remove();
        }
    }

    public native boolean add(E element);
    public native boolean contains(Object element);
    public native boolean remove(Object element);
    public native boolean containsAll(Collection<?> others);
    public native boolean addAll(Collection<? extends E> others);
    public native boolean removeAll(Collection<?> others);
    public native boolean retainAll(Collection<?> others);
    public native boolean equals(Object other);
    public native int hashCode();

    public static final class OfSet<E> extends Locked<E> implements Set<E> {
        public OfSet(Map<?, ?> map, Collection<E> inner) { super(map, inner); }
    }
}
