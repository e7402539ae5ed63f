package hushflow;

import java.util.*;
import java.util.function.*;

/**
 * A map in tables of its own.
 *
 * <p>Each key has a slot, an object that stands for all keys equal to it. A slot's position is zero
 * if the key is absent, and else one more than the index of its entry. Indices count insertions and
 * are never used again. An entry's rank is zero once it is removed, and else orders it among the
 * entries of its bucket.
 */
public abstract class Keyed<K, V> extends AbstractMap<K, V> implements java.io.Serializable {
    /** How many keys the run has seen in the maps that it did not make. */
    private static int keysSeen;

    private int size;
    private int count;
    private int changes;

    protected Keyed() { empty(); }

    public abstract int $hash(Object key);

    /** The key's slot, or a new object if it has none yet. */
    public abstract Object $find(Object key, int hash);

    /** The index of the entry that iteration gives after this one, or after -1 first of all. */
    public abstract int $after(int index);

    /** Called after an insertion. One by a computing method goes to the front of its bucket. */
    public void $inserted(int hash, boolean computed) {}

    public void $removed(int index) {}

    /** Called before a computing method looks for its key. */
    public void $computing() {}

    public V $admitted(V value) { return value; }

    /** Called when the map has changed under an iterator or a callback. */
    public void $conflict() { throw new ConcurrentModificationException(); }

    private void check(int changes) {
        if (changes != this.changes) $conflict();
    }

    public final int $count() { return count; }
    public final boolean $isLive(int index) { return Cells.rank(this, index) != 0; }
    public final K $key(int index) { return (K) Cells.item(this, index); }
    private V value(Object slot) { return (V) Cells.value(this, slot); }

    public Object $lookUp(Object key) { return $find(key, $hash(key)); }

    public final int $size() {
        Run.assume(size >= 0);
        if (!Values.isNew(this) && size < keysSeen) Support.noWitness();
        return size;
    }

    /** The tables of an initial map are arbitrary. They are a real map's if its size has room for its keys. */
    private void seeKey() {
        if (Values.isNew(this)) return;
        Run.assume(size > 0);
        if (size < ++keysSeen) Support.noWitness();
    }

    private boolean has(Object slot) {
        if (Cells.position(this, slot) == 0) return false;
        seeKey();
        return true;
    }

    private V held(Object slot) { return has(slot) ? value(slot) : null; }

    private V store(Object slot, K key, int hash, V value, boolean computed) {
        boolean present = has(slot);
        V old = present ? value(slot) : null;
        Cells.setValue(this, slot, value);
        if (present) return old;
        Run.assume(count >= 0 && size >= 0 && count < Integer.MAX_VALUE);
        Cells.setItem(this, count, key);
        Cells.setSlot(this, count, slot);
        Cells.setNumber(this, count, hash);
        Cells.setRank(this, count, computed ? -count - 1 : count + 1);
        Cells.setPosition(this, slot, ++count);
        size++;
        changes++;
        seeKey();
        $inserted(hash, computed);
        return null;
    }

    public final V $put(K key, V value) {
        int hash = $hash(key);
        return store($find(key, hash), key, hash, $admitted(value), false);
    }

    /** The value stays in its table, for the entry objects that still show it. */
    private boolean drop(Object slot) {
        if (!has(slot)) return false;
        int index = Cells.position(this, slot) - 1;
        Cells.setRank(this, index, 0);
        Cells.setPosition(this, slot, 0);
        size--;
        changes++;
        $removed(index);
        return true;
    }

    public final boolean $remove(Object key) { return drop($find(key, $hash(key))); }

    private void empty() {
        Cells.clearItem(this);
        Cells.clearSlot(this);
        Cells.clearNumber(this);
        Cells.clearRank(this);
        Cells.clearValue(this);
        Cells.clearPosition(this);
        size = 0;
        count = 0;
    }

    public int size() { return $size(); }
    public boolean isEmpty() { return $size() == 0; }
    public boolean containsKey(Object key) { return has($lookUp(key)); }
    public V get(Object key) { return held($lookUp(key)); }
    public V put(K key, V value) { return $put(key, value); }

    public void clear() {
        empty();
        changes++;
    }

    public void putAll(Map<? extends K, ? extends V> others) {
        for (Entry<? extends K, ? extends V> entry : others.entrySet()) $put(entry.getKey(), entry.getValue());
    }

    public V getOrDefault(Object key, V otherwise) {
        Object slot = $lookUp(key);
        return has(slot) ? value(slot) : otherwise;
    }

    public V remove(Object key) {
        Object slot = $find(key, $hash(key));
        return drop(slot) ? value(slot) : null;
    }

    public boolean remove(Object key, Object value) {
        Object slot = $find(key, $hash(key));
        return has(slot) && Objects.equals(value, value(slot)) && drop(slot);
    }

    public V putIfAbsent(K key, V value) {
        int hash = $hash(key);
        Object slot = $find(key, hash);
        V old = held(slot);
        return old != null ? old : store(slot, key, hash, $admitted(value), false);
    }

    public V replace(K key, V value) {
        Object slot = $lookUp(key);
        return has(slot) ? store(slot, key, 0, $admitted(value), false) : null;
    }

    public V computeIfAbsent(K key, Function<? super K, ? extends V> make) {
        Objects.requireNonNull(make);
        int hash = $hash(key);
        $computing();
        Object slot = $find(key, hash);
        V old = held(slot);
        if (old != null) return old;
        int before = changes;
        V made = make.apply(key);
        check(before);
        if (made != null) store(slot, key, hash, made, true);
        return made;
    }

    public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> change) {
        Objects.requireNonNull(change);
        Object slot = $lookUp(key);
        V old = held(slot);
        return old == null ? null : settle(slot, key, 0, changes, change.apply(key, old));
    }

    public V compute(K key, BiFunction<? super K, ? super V, ? extends V> change) {
        Objects.requireNonNull(change);
        int hash = $hash(key);
        $computing();
        Object slot = $find(key, hash);
        return settle(slot, key, hash, changes, change.apply(key, held(slot)));
    }

    public V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> join) {
        Objects.requireNonNull(value);
        Objects.requireNonNull(join);
        int hash = $hash(key);
        $computing();
        Object slot = $find(key, hash);
        V old = held(slot);
        return settle(slot, key, hash, changes, old == null ? value : join.apply(old, value));
    }

    private V settle(Object slot, K key, int hash, int before, V value) {
        check(before);
        if (value == null) drop(slot);
        else store(slot, key, hash, value, true);
        return value;
    }

    public void forEach(BiConsumer<? super K, ? super V> action) {
        Objects.requireNonNull(action);
        Walk<K> each = keys();
        while (each.hasNext()) action.accept(each.next(), value(Cells.slot(this, each.index)));
        check(each.expected);
    }

    public final Entry<K, V> $entry(int index) {
        K key = $key(index);
        Object slot = Cells.slot(this, index);
        return new Pair<K, V>() {
            public K getKey() { return key; }
            public V getValue() { return value(slot); }

            public V setValue(V value) {
                V old = value(slot);
                Cells.setValue(Keyed.this, slot, $admitted(value));
                return old;
            }
        };
    }

    public final void $removeAt(int index) { drop(Cells.slot(this, index)); }

    private abstract class Walk<T> implements Iterator<T> {
        private int left = $size();
        private boolean removable;
        int expected = changes;
        int index = -1;

        final int advance() {
            check(expected);
            if (left <= 0) throw new NoSuchElementException();
            if (!Values.isNew(Keyed.this)) Support.noWitness();
            left--;
            removable = true;
            return index = $after(index);
        }

        public boolean hasNext() { return left > 0; }

        public void remove() {
            if (!removable) throw new IllegalStateException();
            check(expected);
            $removeAt(index);
            removable = false;
            expected = changes;
        }
    }

    private Walk<K> keys() {
        return new Walk<K>() {
            public K next() { return $key(advance()); }
        };
    }

    public Set<K> keySet() {
        return new AbstractSet<K>() {
            public Iterator<K> iterator() { return keys(); }
            public int size() { return $size(); }
            public boolean contains(Object key) { return containsKey(key); }
            public boolean remove(Object key) { return $remove(key); }
            public void clear() { Keyed.this.clear(); }
        };
    }

    public Collection<V> values() {
        return new AbstractCollection<V>() {
            public int size() { return $size(); }
            public boolean contains(Object value) { return containsValue(value); }
            public void clear() { Keyed.this.clear(); }

            public Iterator<V> iterator() {
                return new Walk<V>() {
                    public V next() { return value(Cells.slot(Keyed.this, advance())); }
                };
            }
        };
    }

    public Set<Entry<K, V>> entrySet() {
        return new AbstractSet<Entry<K, V>>() {
            public int size() { return $size(); }
            public void clear() { Keyed.this.clear(); }

            public boolean contains(Object other) {
                if (!(other instanceof Entry)) return false;
                Object slot = $lookUp(((Entry<?, ?>) other).getKey());
                return has(slot) && Objects.equals(value(slot), ((Entry<?, ?>) other).getValue());
            }

            public Iterator<Entry<K, V>> iterator() {
                return new Walk<Entry<K, V>>() {
                    public Entry<K, V> next() { return $entry(advance()); }
                };
            }
        };
    }
}
