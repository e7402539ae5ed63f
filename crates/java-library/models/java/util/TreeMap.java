package java.util;

import hushflow.*;
import java.util.function.*;

/** It compares other pairs of keys than Java's tree does, so comparing must have no effects. */
public class TreeMap<K, V> extends Keyed<K, V> implements NavigableMap<K, V>, Cloneable, java.io.Serializable {
    private final Comparator<? super K> order;
    private int removals;

    public TreeMap() { order = null; }
    public TreeMap(Comparator<? super K> order) { this.order = order; }

    public TreeMap(Map<? extends K, ? extends V> others) {
        order = null;
        putAll(others);
    }

    public TreeMap(SortedMap<K, ? extends V> others) {
        order = others.comparator();
        putSorted(others);
    }

    public void putAll(Map<? extends K, ? extends V> others) {
        int size = others.size();
        if ($size() == 0 && size != 0 && others instanceof SortedMap<?, ?> sorted
                && Objects.equals(order, sorted.comparator())) {
            putSorted(others);
        } else {
            for (Entry<? extends K, ? extends V> entry : others.entrySet()) put(entry.getKey(), entry.getValue());
        }
    }

    private void putSorted(Map<? extends K, ? extends V> others) {
        for (Entry<? extends K, ? extends V> entry : others.entrySet()) {
            K key = entry.getKey();
            $putAbsent(hasSlot(key) ? key.$slot() : new Object(), key, entry.getValue());
        }
    }

    /** Whether comparing the key comes to the same as {@code equals}. */
    private boolean hasSlot(Object key) {
        return order == null && (key instanceof String || key instanceof Enum || key instanceof Character
                || key instanceof Integer || key instanceof Long);
    }

    /** The first key is not checked for null, but compared with itself. */
    public void $putting(K key) {
        if (order == null && $size() == 0) Support.use(key);
    }

    public void $inserting(K key) {
        if (!hasSlot(key) && $size() == 0) Sorting.compare(order, key, key);
    }

    // An empty tree looks at the key only once there is a value for it.

    public V computeIfAbsent(K key, Function<? super K, ? extends V> make) {
        Objects.requireNonNull(make);
        return $size() == 0 ? first(key, $changes(), make.apply(key)) : super.computeIfAbsent(key, make);
    }

    public V compute(K key, BiFunction<? super K, ? super V, ? extends V> change) {
        Objects.requireNonNull(change);
        return $size() == 0 ? first(key, $changes(), change.apply(key, null)) : super.compute(key, change);
    }

    private V first(K key, int before, V value) {
        if (before != $changes()) $conflict();
        if (value != null) $put(key, value);
        return value;
    }

    // A tree fills the place of a removed entry with the key and the value of the next one.

    public void $removed(int index) { removals++; }
    public int $moves() { return removals; }

    public K $movedKey(K key, long known) {
        Support.noWitness();
        return (K) Unknown.object(Unknown.withObject(known, key));
    }

    public boolean $same(Object first, Object second) { return Support.matches(first, second); }
    public boolean $asksOwnValue() { return true; }
    public boolean $endsFirst() { return true; }
    public int $hash(Object key) { return 0; }

    public Object $find(Object key, int hash) {
        if (order == null) Support.use((Comparable<?>) Objects.requireNonNull(key));
        if (hasSlot(key)) {
            // All keys have one class, or else comparing them throws.
            if ($size() > 0) Sorting.compare(null, key, $key($count() - 1));
            return key.$slot();
        }
        int index = nearest(key, 1, true, true);
        return index >= 0 && Sorting.compare(order, key, $key(index)) == 0 ? Cells.slot(this, index) : new Object();
    }

    /** The index of the closest key above or below a bound, or of the outermost one; -1 if there is none. */
    private int nearest(Object bound, int direction, boolean bounded, boolean inclusive) {
        if (!Values.isNew(this)) Support.noWitness();
        int best = -1;
        for (int i = 0; i < $count(); i++) {
            if (!$isLive(i)) continue;
            int side = bounded ? -direction * Integer.signum(Sorting.compare(order, bound, $key(i))) : 1;
            if (side < 0 || side == 0 && !inclusive) continue;
            if (best < 0 || direction * Integer.signum(Sorting.compare(order, $key(i), $key(best))) < 0) best = i;
        }
        return best;
    }

    public int $after(int index) { return nearest($key(index), 1, index >= 0, false); }
    private int last() { return nearest(null, -1, false, false); }
    private K keyAt(int index) { return index < 0 ? null : $key(index); }
    private Entry<K, V> entryAt(int index) { return index < 0 ? null : new SimpleImmutableEntry<>($entry(index)); }

    private K existing(int index) {
        if (index < 0) throw new NoSuchElementException();
        return $key(index);
    }

    public Comparator<? super K> comparator() { return order; }
    public K firstKey() { return existing($after(-1)); }
    public K lastKey() { return existing(last()); }
    public K lowerKey(K key) { return keyAt(nearest(key, -1, true, false)); }
    public K floorKey(K key) { return keyAt(nearest(key, -1, true, true)); }
    public K ceilingKey(K key) { return keyAt(nearest(key, 1, true, true)); }
    public K higherKey(K key) { return keyAt(nearest(key, 1, true, false)); }
    public Entry<K, V> floorEntry(K key) { return entryAt(nearest(key, -1, true, true)); }
    public Entry<K, V> ceilingEntry(K key) { return entryAt(nearest(key, 1, true, true)); }
    public Entry<K, V> firstEntry() { return entryAt($after(-1)); }
    public Entry<K, V> lastEntry() { return entryAt(last()); }

    public Object clone() {
        TreeMap<K, V> copy = (TreeMap<K, V>) Classes.copy(this);
        copy.$clear();
        copy.putSorted(this);
        return copy;
    }

    public Entry<K, V> pollFirstEntry() {
        int index = $after(-1);
        Entry<K, V> entry = entryAt(index);
        if (index >= 0) $removeAt(index);
        return entry;
    }
}
