package hushflow;

import java.util.*;
import java.util.function.*;

/** What {@code Map.of} gives. Its views refuse a change only once there is something to change. */
public final class FixedMap<K, V> extends AbstractMap<K, V> implements java.io.Serializable {
    private final Probed<K, V> table;

    private FixedMap(Object[] parts) {
        table = new Probed<>(parts.length <= 2 ? 0 : parts.length);
        for (int i = 0; i < parts.length; i += 2) {
            boolean isNew = table.fill((K) Objects.requireNonNull(parts[i]), (V) Objects.requireNonNull(parts[i + 1]));
            if (!isNew) throw new IllegalArgumentException("duplicate key: " + parts[i]);
        }
    }

    /** Keys and values take turns. */
    public static <K, V> Map<K, V> of(Object... parts) {
        return parts.length == 0 ? (Map<K, V>) None.ONLY : new FixedMap<>(parts);
    }

    private static final class None {
        static final Map<Object, Object> ONLY = new FixedMap<>(new Object[0]);
    }

    private Object sought(Object part) { return size() == 1 ? Support.used(part) : Objects.requireNonNull(part); }
    private V refuse() { throw new UnsupportedOperationException(); }

    public int size() { return table.size(); }
    public boolean containsKey(Object key) { return table.containsKey(sought(key)); }
    public boolean containsValue(Object value) { return super.containsValue(sought(value)); }
    public V get(Object key) { return table.get(size() == 0 ? sought(key) : key); }

    public V getOrDefault(Object key, V otherwise) {
        return table.getOrDefault(size() == 0 ? sought(key) : key, otherwise);
    }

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

    public Set<Entry<K, V>> entrySet() {
        if (size() == 1) return Set.of(entries().next());
        return new AbstractSet<Entry<K, V>>() {
            public int size() { return table.size(); }
            public Iterator<Entry<K, V>> iterator() { return entries(); }
        };
    }

    private Iterator<Entry<K, V>> entries() {
        Iterator<Entry<K, V>> each = table.entrySet().iterator();
        return new Iterator<Entry<K, V>>() {
            public boolean hasNext() { return each.hasNext(); }

            public Entry<K, V> next() {
                Entry<K, V> entry = each.next();
                return Map.entry(entry.getKey(), entry.getValue());
            }
        };
    }
}
