package hushflow;

import java.util.*;

/** The values of a ConcurrentHashMap, and what its other views share with them. */
public class ConcurrentView<E> extends AbstractCollection<E> implements Recreated, java.io.Serializable {
    final Map<?, ?> map;
    final Collection<E> inner;

    public ConcurrentView(Map<?, ?> map, Collection<E> inner) {
        this.map = map;
        this.inner = inner;
    }

    final boolean isSame(Object other) {
        return other instanceof ConcurrentView<?> view && view.map == map && other.getClass() == getClass();
    }

    public int size() { return inner.size(); }
    public Iterator<E> iterator() { return inner.iterator(); }
    public boolean contains(Object element) { return inner.contains(element); }
    public boolean remove(Object element) { return inner.remove(element); }
    public void clear() { inner.clear(); }
    public boolean addAll(Collection<? extends E> others) { throw new UnsupportedOperationException(); }
    public boolean equals(Object other) { return isSame(other); }
    public int hashCode() { return inner.hashCode(); }
    public String toString() { return Text.fresh(super.toString()); }

    public boolean containsAll(Collection<?> others) {
        for (Object other : others) {
            if (other == null || !contains(other)) return false;
        }
        return true;
    }

    public static class OfSet<E> extends ConcurrentView<E> implements Set<E> {
        public OfSet(Map<?, ?> map, Collection<E> inner) { super(map, inner); }

        public boolean remove(Object key) { return map.remove(key) != null; }

        public boolean equals(Object other) {
            return isSame(other) || other instanceof Set<?> set && containsAll(set) && set.containsAll(this);
        }

        /** Which side it walks depends on the table's length, and shows if the others are a set of another kind. */
        public boolean removeAll(Collection<?> others) {
            Objects.requireNonNull(others);
            if (isEmpty() || others instanceof Set && others.size() > 1) {
                Support.noWitness();
                if (Unknown.mishapOf(Unknown.with(((Keyed<?, ?>) map).$content(0), others.size()))) {
                    return $keep(others, false);
                }
            }
            boolean changed = false;
            for (Object other : others) changed |= remove(other);
            return changed;
        }
    }

    public static final class OfEntries<K, V> extends OfSet<Map.Entry<K, V>> {
        public OfEntries(Map<K, V> map, Collection<Map.Entry<K, V>> inner) { super(map, inner); }

        private static boolean isWhole(Object other) {
            return other instanceof Map.Entry<?, ?> entry && entry.getKey() != null && entry.getValue() != null;
        }

        public boolean contains(Object other) { return isWhole(other) && inner.contains(other); }
        public boolean remove(Object other) { return isWhole(other) && inner.remove(other); }

        public boolean add(Map.Entry<K, V> entry) {
            return ((Keyed<K, V>) map).$put(entry.getKey(), entry.getValue()) == null;
        }

        public boolean addAll(Collection<? extends Map.Entry<K, V>> others) {
            boolean changed = false;
            for (Map.Entry<K, V> entry : others) changed |= add(entry);
            return changed;
        }
    }
}
