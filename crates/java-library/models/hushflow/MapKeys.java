package hushflow;

import java.util.*;

/** The keys of a map that has no view of its own. */
public abstract class MapKeys<K> extends AbstractSet<K> implements Recreated {
    private final Map<K, ?> map;

    protected MapKeys(Map<K, ?> map) { this.map = map; }

    public int size() { return map.size(); }
    public boolean isEmpty() { return map.isEmpty(); }
    public boolean contains(Object key) { return map.containsKey(key); }

    public boolean equals(Object other) {
        return other instanceof MapKeys<?> keys && keys.map == map || super.equals(other);
    }

    public void clear() { map.clear(); }
}
