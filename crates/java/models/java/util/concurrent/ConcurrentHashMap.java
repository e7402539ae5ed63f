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
    public V $admitted(V value) { return Objects.requireNonNull(value); }

    public void $conflict() { Run.unsupported("changing a ConcurrentHashMap from within a walk over it has no model"); }
}
