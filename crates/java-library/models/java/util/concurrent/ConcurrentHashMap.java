package java.util.concurrent;

import hushflow.*;
import java.util.*;

/** As one thread sees it. Its order of iteration is unknown. */
public class ConcurrentHashMap<K, V> extends Hashed<K, V> implements ConcurrentMap<K, V>, java.io.Serializable {
    public ConcurrentHashMap() { this(0); }

    public ConcurrentHashMap(int capacity) {
        if (capacity < 0) throw new IllegalArgumentException();
        $forgetOrder(capacity);
    }

    public ConcurrentHashMap(Map<? extends K, ? extends V> others) {
        this(0);
        putAll(others);
    }

    public int $hash(Object key) { return key.hashCode(); }
    public Object $lookUp(Object key) { return $find(key, $hash(key)); }
    public void $admit(Object value) { Objects.requireNonNull(value); }
    public boolean $mayHold(Object key) { return key != null; }
    public boolean containsKey(Object key) { return get(key) != null; }

    public V getOrDefault(Object key, V otherwise) {
        V value = get(key);
        return value == null ? otherwise : value;
    }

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
