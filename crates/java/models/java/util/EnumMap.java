package java.util;

import hushflow.*;

public class EnumMap<K extends Enum<K>, V> extends Keyed<K, V> implements Cloneable, java.io.Serializable {
    private final Class<K> type;

    public EnumMap(Class<K> type) {
        this.type = type;
        Members.initialise((Class<?>) Support.used(type));
    }

    public int $hash(Object key) { return key instanceof Enum ? ((Enum<?>) key).ordinal() : -1; }
    public Object $find(Object key, int hash) { return hash < 0 ? new Object() : key; }
    public V put(K key, V value) { return $put(Objects.requireNonNull(key), value); }
    public void $conflict() { Run.unsupported("changing an EnumMap from within a walk over it has no model"); }
    public native EnumMap<K, V> clone();

    public int $after(int index) {
        int best = -1;
        for (int i = 0; i < $count(); i++) {
            int ordinal = Cells.number(this, i);
            boolean later = $isLive(i) && (index < 0 || ordinal > Cells.number(this, index));
            if (later && (best < 0 || ordinal < Cells.number(this, best))) best = i;
        }
        return best;
    }
}
