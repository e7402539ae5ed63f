package hushflow;

import java.util.*;
import java.util.function.*;

/** A view of a map that refuses every change. */
public final class ReadOnlyMap<K, V> implements Map<K, V>, java.io.Serializable {
    private final Map<K, V> inner;

    public ReadOnlyMap(Map<? extends K, ? extends V> inner) { this.inner = (Map<K, V>) Objects.requireNonNull(inner); }

    private V refuse() { throw new UnsupportedOperationException(); }

    public int size() { return inner.size(); }
    public boolean isEmpty() { return inner.isEmpty(); }
    public boolean containsKey(Object key) { return inner.containsKey(key); }
    public boolean containsValue(Object value) { return inner.containsValue(value); }
    public V get(Object key) { return inner.get(key); }
    public V getOrDefault(Object key, V otherwise) { return inner.getOrDefault(key, otherwise); }
    public boolean equals(Object other) { return other == this || inner.equals(other); }
    public int hashCode() { return inner.hashCode(); }
    public String toString() { return inner.toString(); }
    public void forEach(BiConsumer<? super K, ? super V> action) { inner.forEach(action); }
    public V put(K key, V value) { return refuse(); }
    public V putIfAbsent(K key, V value) { return refuse(); }
    public V remove(Object key) { return refuse(); }
    public boolean remove(Object key, Object value) { return refuse() == null; }
    public V replace(K key, V value) { return refuse(); }
    public V computeIfAbsent(K key, Function<? super K, ? extends V> make) { return refuse(); }
    public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> change) { return refuse(); }
    public V compute(K key, BiFunction<? super K, ? super V, ? extends V> change) { return refuse(); }
    public V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> join) { return refuse(); }
    public void replaceAll(BiFunction<? super K, ? super V, ? extends V> change) { refuse(); }
    public void putAll(Map<? extends K, ? extends V> others) { refuse(); }
    public void clear() { refuse(); }
    public Set<K> keySet() { return new Keys<>(this, inner.keySet()); }
    public Collection<V> values() { return new ViewOfValues<>(this); }
    public Set<Entry<K, V>> entrySet() { return new Entries<>(this, inner.entrySet()); }

    public static boolean isEntrySet(Object view) { return view instanceof Entries; }

    private static final class Keys<E> extends ReadOnlySet<E> implements Recreated {
        private final Object map;

        Keys(Object map, Set<E> inner) {
            super(inner);
            this.map = map;
        }

        public boolean equals(Object other) {
            return other instanceof Keys<?> keys && keys.map == map || inner.equals(other);
        }
    }

    private static final class ViewOfValues<V> extends ReadOnly<V> implements Recreated {
        private final Map<?, V> map;

        ViewOfValues(ReadOnlyMap<?, V> map) {
            super(map.inner.values());
            this.map = map;
        }

        public boolean equals(Object other) { return other instanceof ViewOfValues<?> values && values.map == map; }
        public int hashCode() { return MapValues.hash(map); }
    }

    private static final class Entries<K, V> extends ReadOnlySet<Entry<K, V>> implements Recreated {
        private final Object map;

        Entries(Object map, Set<Entry<K, V>> inner) {
            super(inner);
            this.map = map;
        }

        private Object[] guarded(Object[] entries) {
            for (int i = 0; i < entries.length; i++) entries[i] = new Guarded<>((Entry<?, ?>) entries[i]);
            return entries;
        }

        public Object[] toArray() { return guarded(inner.toArray()); }
        public <T> T[] toArray(T[] array) { return new ArrayList<>(this).toArray(array); }

        public java.util.stream.Stream<Entry<K, V>> stream() {
            return inner.stream().map(entry -> new Guarded<K, V>(entry));
        }

        public boolean contains(Object other) {
            return other instanceof Entry<?, ?> entry && inner.contains(new Guarded<>(entry));
        }

        public void forEach(Consumer<? super Entry<K, V>> action) {
            Objects.requireNonNull(action);
            inner.forEach(entry -> action.accept(new Guarded<K, V>(entry)));
        }

        public boolean containsAll(Collection<?> others) {
            for (Object other : others) {
                if (!contains(other)) return false;
            }
            return true;
        }

        public boolean equals(Object other) {
            if (other instanceof Entries<?, ?> entries && entries.map == map) return true;
            return other instanceof Set<?> set && set.size() == size() && containsAll(set);
        }

        public Iterator<Entry<K, V>> iterator() {
            Iterator<? extends Entry<K, V>> each = inner.iterator();
            return new Iterator<Entry<K, V>>() {
                public boolean hasNext() { return each.hasNext(); }
                public Entry<K, V> next() { return new Guarded<K, V>(each.next()); }
                public void remove() { throw new UnsupportedOperationException(); }
            };
        }
    }

    private static final class Guarded<K, V> extends Pair<K, V> {
        private final Entry<K, V> entry;

        Guarded(Entry<K, V> entry) { this.entry = entry; }

        public K getKey() { return entry.getKey(); }
        public V getValue() { return entry.getValue(); }
        public int hashCode() { return entry.hashCode(); }
        public String toString() { return entry.toString(); }
        public boolean equals(Object other) { return other == this || super.equals(other); }
    }
}
