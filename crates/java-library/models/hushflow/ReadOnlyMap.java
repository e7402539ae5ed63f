package hushflow;

import java.util.*;
import java.util.function.*;

/** A map that refuses every change: a view of another, or a value such as {@code Map.of} gives. */
public final class ReadOnlyMap<K, V> implements Map<K, V>, java.io.Serializable {
    private final Map<K, V> inner;
    private final boolean isValue;

    public ReadOnlyMap(Map<? extends K, ? extends V> inner, boolean isValue) {
        this.inner = (Map<K, V>) Objects.requireNonNull(inner);
        this.isValue = isValue;
    }

    /** Each start of a JVM picks another order for the values that {@code Map.of} and {@code Set.of} give. */
    static <K, V> HashMap<K, V> shuffled() {
        HashMap<K, V> map = new HashMap<>();
        map.$forgetOrder(Unknown.of("salt"));
        return map;
    }

    /** Keys and values take turns. */
    public static <K, V> Map<K, V> ofValues(Object... parts) {
        if (parts.length == 0) return (Map<K, V>) None.ONLY;
        HashMap<K, V> map = shuffled();
        for (int i = 0; i < parts.length; i += 2) {
            V old = map.put((K) Objects.requireNonNull(parts[i]), (V) Objects.requireNonNull(parts[i + 1]));
            if (old != null) throw new IllegalArgumentException("duplicate key: " + parts[i]);
        }
        return new ReadOnlyMap<>(map, true);
    }

    private static final class None {
        static final Map<Object, Object> ONLY = new ReadOnlyMap<>(new HashMap<>(), true);
    }

    public boolean $isValue() { return isValue; }

    private Object sought(Object part) {
        if (isValue && part == null) throw new NullPointerException(Support.message("sought", inner.size(), 0));
        return part;
    }

    private V refuse() { throw new UnsupportedOperationException(); }

    public int size() { return inner.size(); }
    public boolean isEmpty() { return inner.isEmpty(); }
    public boolean containsKey(Object key) { return inner.containsKey(sought(key)); }
    public boolean containsValue(Object value) { return inner.containsValue(sought(value)); }
    public V get(Object key) { return inner.get(sought(key)); }
    public V getOrDefault(Object key, V otherwise) { return inner.getOrDefault(sought(key), otherwise); }
    public boolean equals(Object other) { return other == this || inner.equals(other); }
    public int hashCode() { return inner.hashCode(); }
    public String toString() { return inner.toString(); }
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

    // The views of a value refuse a change only once there is something to change.

    public Set<K> keySet() {
        if (!isValue) return new View<>(inner.keySet());
        return new MapKeys<K>(this) {
            public Iterator<K> iterator() { return new ReadOnlyIterator<>(inner.keySet().iterator(), null); }
        };
    }

    public Collection<V> values() {
        if (!isValue) return new ViewOfValues<>(this);
        return new MapValues<V>(this) {
            public Iterator<V> iterator() { return new ReadOnlyIterator<>(inner.values().iterator(), null); }
        };
    }

    public Set<Entry<K, V>> entrySet() {
        Set<Entry<K, V>> entries = new AbstractSet<Entry<K, V>>() {
            public int size() { return inner.size(); }

            public boolean contains(Object other) {
                return isValue ? super.contains(other) : inner.entrySet().contains(other);
            }

            public Iterator<Entry<K, V>> iterator() {
                Iterator<Entry<K, V>> each = inner.entrySet().iterator();
                return new Iterator<Entry<K, V>>() {
                    public boolean hasNext() { return each.hasNext(); }
                    public Entry<K, V> next() { return frozen(each.next()); }
                    public boolean $isStale() { return each.$isStale(); }
                    public long $content(long known) { return each.$content(known); }
                };
            }
        };
        if (!isValue) return new View<>(entries);
        return inner.size() == 1 ? new ReadOnlySet<>(entries, true) : entries;
    }

    private static final class View<E> extends ReadOnlySet<E> implements Recreated {
        View(Set<E> inner) { super(inner, false); }

        public void forEach(Consumer<? super E> action) { Bulk.forEach(inner.iterator(), action); }
    }

    private static final class ViewOfValues<V> extends ReadOnly<V> implements Recreated {
        private final Map<?, V> map;

        ViewOfValues(ReadOnlyMap<?, V> map) {
            super(map.inner.values(), false);
            this.map = map;
        }

        public boolean equals(Object other) { return other instanceof ViewOfValues<?> values && values.map == map; }
        public int hashCode() { return MapValues.hash(map); }
    }

    private static <K, V> Entry<K, V> frozen(Entry<K, V> entry) {
        return new Pair<K, V>() {
            public K getKey() { return entry.getKey(); }
            public V getValue() { return entry.getValue(); }
        };
    }
}
