package hushflow;

import java.util.*;

/** The values of a map. All such objects of one map stand for one, which is equal only to itself. */
public abstract class MapValues<V> extends AbstractCollection<V> implements Recreated {
    private final Map<?, V> map;

    protected MapValues(Map<?, V> map) { this.map = map; }

    static int hash(Map<?, ?> map) { return (int) Unknown.with(Identity.hash(map), 0); }

    public int size() { return map.size(); }
    public boolean contains(Object value) { return map.containsValue(value); }
    public void clear() { map.clear(); }
    public boolean equals(Object other) { return other instanceof MapValues<?> values && values.map == map; }
    public int hashCode() { return hash(map); }
}
