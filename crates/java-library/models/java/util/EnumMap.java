package java.util;

import hushflow.*;

public class EnumMap<K extends Enum<K>, V> extends Keyed<K, V> implements Cloneable, java.io.Serializable {
    private final Class<K> type;
    private int removals;

    public EnumMap(Class<K> type) {
        this.type = type;
        Members.initialise((Class<?>) Support.used(type));
    }

    public int $hash(Object key) {
        return key instanceof Enum ? ((Enum<?>) key).ordinal() : -1;
    }

    public Object $find(Object key, int hash) { return hash < 0 ? new Object() : key; }
    public V put(K key, V value) { return $put(key, value); }
    public void $conflict() { Run.unsupported("changing an EnumMap from within a walk over it has no model"); }
    public void $overtaken() { $conflict(); }
    public Object $exported(Entry<K, V> entry) { return new SimpleEntry<>(entry); }
    public native EnumMap<K, V> clone();

    /** A raw call may give a constant of another enum. One with a body has a class of its own. */
    public void $inserting(K key) {
        boolean mayBeForeign = !Classes.isInstance(type, Support.used(key));
        if (mayBeForeign && Unknown.mishapOf(Unknown.withObject(Unknown.withObject(0, type), key.getClass()))) {
            throw new ClassCastException();
        }
    }

    // An entry is a view of its key, and fails once its own iterator has removed it.

    public void $removed(int index) { removals++; }
    public int $moves() { return removals; }

    public K $movedKey(K key, long known) {
        Support.noWitness();
        if (Unknown.mishapOf(known)) throw new IllegalStateException("Entry was removed");
        return key;
    }

    public void clear() {
        removals++;
        $clear();
    }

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
