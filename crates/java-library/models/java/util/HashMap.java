package java.util;

import hushflow.*;

public class HashMap<K, V> extends Hashed<K, V> implements Map<K, V>, Cloneable, java.io.Serializable {
    /** Whether a constructor or {@code clone} is copying another map, which evicts nothing. */
    boolean isFilling;

    public HashMap() {}
    public HashMap(int capacity) { $reserve(capacity); }
    public HashMap(Map<? extends K, ? extends V> others) { $fill(others); }

    public HashMap(int capacity, float loadFactor) {
        $reserve(capacity);
        $loadFactor(loadFactor);
    }

    public Object clone() {
        HashMap<K, V> copy = (HashMap<K, V>) Classes.copy(this);
        copy.$reset();
        copy.$fill(this);
        return copy;
    }

    private void $fill(Map<? extends K, ? extends V> others) {
        isFilling = true;
        $putAll(others);
        isFilling = false;
    }

    public boolean $computesInFront() { return true; }

    // Each removal looks its key up again.

    public void $removeFound(int index) { $drop($find($key(index), Cells.number(this, index))); }
    public boolean $removeEntry(Entry<?, ?> entry) { return $remove(entry.getKey(), entry.getValue()); }

    public void $removeComputed(Object slot, K key, int hash, boolean onlyIfPresent) {
        $drop($find(key, onlyIfPresent ? $hash(key) : hash));
    }

    public boolean $holds(Object slot, Entry<?, ?> entry) {
        return Objects.equals($key(Cells.position(this, slot) - 1), entry.getKey()) && super.$holds(slot, entry);
    }
}
