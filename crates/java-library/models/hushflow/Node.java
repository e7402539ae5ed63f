package hushflow;

/** An entry object of a map. It shows its key's value until that is removed, and then keeps the last one. */
final class Node<K, V> extends Pair<K, V> implements Recreated {
    private final Keyed<K, V> map;
    private final int index;
    private final K key;
    private final Object slot;

    // The map's counters when the object was made.
    private final int changes;
    private final int clearings;
    private final int moves;

    Node(Keyed<K, V> map, int index) {
        this.map = map;
        this.index = index;
        key = map.$key(index);
        slot = Cells.slot(map, index);
        changes = map.changes;
        clearings = map.clearings;
        moves = map.$moves();
    }

    private boolean mayHaveMoved() { return changes != map.changes && moves != map.$moves(); }

    private long known() {
        return map.$content(Unknown.with(Unknown.with(Unknown.with(0, changes), clearings), index));
    }

    /** The owner of the tables that have this entry. */
    private Object tables() { return clearings == map.clearings ? map : Cells.relic(map, ~clearings); }

    private boolean isRemoved() { return changes != map.changes && Cells.rank(tables(), index) == 0; }

    public K getKey() { return mayHaveMoved() ? map.$movedKey(key, known()) : key; }

    public boolean $same(Object mine, Object theirs) { return map.$same(mine, theirs); }

    public V getValue() {
        if (changes == map.changes) return (V) Cells.value(map, slot);
        Object value = isRemoved() ? Cells.relic(tables(), index) : Cells.value(tables(), slot);
        if (!mayHaveMoved()) return (V) value;
        getKey();
        Support.noWitness();
        return (V) Unknown.object(Unknown.withObject(known(), value));
    }

    public V setValue(V value) {
        map.$admit(value);
        V old = getValue();
        if (mayHaveMoved()) map.overwriteAny(known(), value);
        else if (isRemoved()) Cells.setRelic(tables(), index, value);
        else if (changes == map.changes || clearings == map.clearings) map.overwrite(slot, value);
        else Cells.setValue(tables(), slot, value);
        return old;
    }
}
