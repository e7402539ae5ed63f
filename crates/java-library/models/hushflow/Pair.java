package hushflow;

import java.util.*;

/** What all entries of maps share. */
public abstract class Pair<K, V> implements Map.Entry<K, V> {
    public V setValue(V value) { throw new UnsupportedOperationException(); }
    public int hashCode() { return Objects.hashCode(getKey()) ^ Objects.hashCode(getValue()); }
    public String toString() { return getKey() + "=" + getValue(); }

    public boolean equals(Object other) {
        return other instanceof Map.Entry<?, ?> entry && $same(getKey(), entry.getKey())
                && $same(getValue(), entry.getValue());
    }

    public boolean $same(Object mine, Object theirs) { return Support.matches(mine, theirs); }
}
