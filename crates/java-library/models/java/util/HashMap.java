package java.util;

import hushflow.*;

public class HashMap<K, V> extends Hashed<K, V> implements Map<K, V>, Cloneable, java.io.Serializable {
    public HashMap() {}
    public HashMap(int capacity) { $reserve(capacity); }
    public HashMap(Map<? extends K, ? extends V> others) { $putAll(others); }

    public HashMap(int capacity, float loadFactor) {
        $reserve(capacity);
        $loadFactor(loadFactor);
    }

    public Object clone() {
        HashMap<K, V> copy = (HashMap<K, V>) Classes.copy(this);
        copy.$reset();
        copy.$putAll(this);
        return copy;
    }
}
