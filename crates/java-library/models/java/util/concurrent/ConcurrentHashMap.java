package java.util.concurrent;

import hushflow.*;
import java.util.*;
import java.util.function.BiFunction;

/** As one thread sees it. Its order of iteration is known until its table first grows. */
public class ConcurrentHashMap<K, V> extends Hashed<K, V> implements ConcurrentMap<K, V>, java.io.Serializable {
    public ConcurrentHashMap() { $reserve(16); }

    public ConcurrentHashMap(int capacity) {
        if (capacity < 0) throw new IllegalArgumentException();
        $reserve((int) Math.min(1 + Math.max(capacity, 1) * 4L / 3, 1 << 30));
    }

    public ConcurrentHashMap(Map<? extends K, ? extends V> others) {
        $forgetOrder(-1);
        putAll(others);
    }

    public void putAll(Map<? extends K, ? extends V> others) {
        $forgetOrder(-2);
        super.putAll(others);
    }

    public void $computing() {
        if ($size() >= $buckets() - $buckets() / 4) $forgetOrder(0);
    }

    public int $hash(Object key) { return super.$hash(Objects.requireNonNull(key)); }
    public Object $lookUp(Object key) { return $find(key, $hash(Support.used(key))); }
    public void $admit(Object value) { Objects.requireNonNull(value); }
    public String toString() { return Text.fresh(super.toString()); }
    public boolean containsKey(Object key) { return get(key) != null; }

    public V getOrDefault(Object key, V otherwise) {
        V value = get(key);
        return value == null ? otherwise : value;
    }

    public V replace(K key, V value) { return super.replace(Objects.requireNonNull(key), value); }
    public V remove(Object key) { return super.remove(Support.used(key)); }

    public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> change) {
        return super.computeIfPresent(Objects.requireNonNull(key), change);
    }

    public boolean equals(Object other) {
        if (other == this) return true;
        if (!(other instanceof Map<?, ?> theirs)) return false;
        for (Entry<K, V> entry : super.entrySet()) {
            if (!Objects.equals(theirs.get(entry.getKey()), entry.getValue())) return false;
        }
        for (Entry<?, ?> entry : theirs.entrySet()) {
            Object key = entry.getKey();
            if (key == null || entry.getValue() == null || !Objects.equals(entry.getValue(), get(key))) return false;
        }
        return true;
    }

    public Set<K> $keySet() { return new ConcurrentView.OfSet<>(this, super.$keySet()); }
    public Set<Entry<K, V>> entrySet() { return new ConcurrentView.OfEntries<>(this, super.entrySet()); }
    public Collection<V> values() { return new ConcurrentView<>(this, super.values()); }

    /** A copy that writes through. */
    public Entry<K, V> $entry(int index) {
        Entry<K, V> entry = super.$entry(index);
        return new Pair<K, V>() {
            private final K key = entry.getKey();
            private V value = entry.getValue();

            public K getKey() { return key; }
            public V getValue() { return value; }

            public V setValue(V value) {
                V old = this.value;
                this.value = Objects.requireNonNull(value);
                put(key, value);
                return old;
            }
        };
    }

    public void $conflict() { Run.unsupported("changing a ConcurrentHashMap from within a walk over it has no model"); }
}
