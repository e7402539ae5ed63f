package hushflow;

import java.util.*;
import java.util.function.*;

/**
 * A map in tables of its own.
 *
 * <p>Each key has a slot, an object that stands for all keys equal to it. A slot's position is zero
 * if the key is absent, and else one more than the index of its entry. Indices count insertions and
 * are never used again. An entry's rank is zero once it is removed, and else orders it among the
 * entries of its bucket. A removed entry's last value is its relic. The tables from before the
 * {@code n}th clearing belong to the relic with the index {@code ~n}.
 */
public abstract class Keyed<K, V> extends AbstractMap<K, V> implements java.io.Serializable {
    /** How many keys the run has seen in the maps that it did not make. */
    private static int keysSeen;

    private int size;
    private int count;
    int changes;
    int clearings;

    /** Stands for the values that were overwritten, and that an entry which has moved may still show. */
    private long lost;

    protected Keyed() { empty(); }

    public abstract int $hash(Object key);

    /** The key's slot, or a new object if it has none yet. */
    public abstract Object $find(Object key, int hash);

    /** The index of the entry that iteration gives after this one, or after -1 first of all. */
    public abstract int $after(int index);

    /** Whether an entry that a computing method inserts goes to the front of its bucket. */
    public boolean $computesInFront() { return false; }

    /** Called after an insertion. */
    public void $inserted(int hash, boolean computed) {}

    /** Called before a method looks for a key that it has a value for. */
    public void $putting(K key) {}

    /** Called before an insertion. */
    public void $inserting(K key) {}

    public void $removed(int index) {}

    /** Changes whenever the real map may have moved keys or values among its entry objects. */
    public abstract int $moves();

    /** What an entry gives for its key after that. */
    public K $movedKey(K key, long known) { return key; }

    /** Called before a computing method looks for its key. */
    public void $computing() {}

    /** Throws if the map takes no such value. */
    public void $admit(Object value) {}

    /** How the map compares values, and its entries their parts. A hash table takes an object to equal itself. */
    public boolean $same(Object first, Object second) { return Objects.equals(first, second); }

    /** Whether an iterator at its end says so before it looks for a change. */
    public boolean $endsFirst() { return false; }

    /** Called when the map has changed under an iterator or a callback. */
    public void $conflict() { throw new ConcurrentModificationException(); }

    /** Called when an iterator is asked for more after such a change. Most have looked ahead. */
    public void $overtaken() {}

    public long $content(long known) {
        long counts = Unknown.with(Unknown.with(Unknown.with(known, lost), changes), count);
        return Cells.withValue(Cells.withRank(Cells.withNumber(Cells.withItem(counts, this), this), this), this);
    }

    private void check(int changes) {
        if (changes != this.changes) $conflict();
    }

    /** The real class goes on with what it has read before a call back, and so may miss a change. */
    public final void $undisturbed(int changes) {
        if (changes != this.changes) Run.unsupported("changing a map from within its own search has no model");
    }

    public final int $changes() { return changes; }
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

    /** A witness may not know the count of moves, and so cannot branch on it. */
    private void lose(long values) { lost = $moves() != 0 ? values : lost; }

    final void overwrite(Object slot, V value) {
        lose(Unknown.withObject(Unknown.with(lost, changes), value(slot)));
        Cells.setValue(this, slot, value);
    }

    /** A write through an entry that has moved: it reaches any key, or none. */
    final void overwriteAny(long known, V value) {
        overwrite(Unknown.object(known), value);
        lose(Unknown.withObject(Unknown.with(lost, known), value));
    }

    private V store(Object slot, K key, int hash, V value, boolean computed) {
        boolean present = has(slot);
        V old = present ? value(slot) : null;
        if (!present) $inserting(key);
        overwrite(slot, value);
        if (!present) append(slot, key, hash, computed);
        return old;
    }

    /** Adds an entry for a key that is known to be absent, and calls nothing. */
    public final void $putAbsent(Object slot, K key, V value) {
        overwrite(slot, value);
        append(slot, key, 0, false);
    }

    private void append(Object slot, K key, int hash, boolean computed) {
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
    }

    public final V $put(K key, V value) {
        $admit(value);
        $putting(key);
        int hash = $hash(key);
        return store($find(key, hash), key, hash, value, false);
    }

    /** The value stays in its table, for the caller. */
    public final boolean $drop(Object slot) {
        if (!has(slot)) return false;
        int index = Cells.position(this, slot) - 1;
        Cells.setRelic(this, index, value(slot));
        Cells.setRank(this, index, 0);
        Cells.setPosition(this, slot, 0);
        size--;
        changes++;
        $removed(index);
        return true;
    }

    public final boolean $remove(Object key) { return $drop($find(key, $hash(key))); }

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
    public void clear() { $clear(); }

    public boolean containsValue(Object value) {
        $admit(value);
        for (Walk<K> each = keys(); each.hasNext(); ) {
            boolean found = $same(value, value(Cells.slot(this, each.advance())));
            $undisturbed(each.expected);
            if (found) return true;
        }
        return false;
    }

    public final void $clear() {
        Object tables = new Object();
        Cells.copyRank(tables, this);
        Cells.copyValue(tables, this);
        Cells.copyRelic(tables, this);
        Cells.setRelic(this, ~clearings++, tables);
        lose($content(0));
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
        return $drop(slot) ? value(slot) : null;
    }

    public boolean remove(Object key, Object value) { return $remove(key, value); }

    public final boolean $remove(Object key, Object value) {
        Object slot = $find(key, $hash(key));
        int before = changes;
        boolean found = has(slot) && ($asksOwnValue()
                ? Objects.equals(value(slot), value) : Objects.equals(value, value(slot)));
        $undisturbed(before);
        return found && $drop(slot);
    }

    public V putIfAbsent(K key, V value) {
        $admit(value);
        $putting(key);
        int hash = $hash(key);
        Object slot = $find(key, hash);
        V old = held(slot);
        return old != null ? old : store(slot, key, hash, value, false);
    }

    public V replace(K key, V value) {
        $admit(value);
        Object slot = $lookUp(key);
        return has(slot) ? store(slot, key, 0, value, false) : null;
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
        if (made != null) store(slot, key, hash, made, $computesInFront());
        return made;
    }

    public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> change) {
        Objects.requireNonNull(change);
        Object slot = $lookUp(key);
        V old = held(slot);
        return old == null ? null : settle(slot, key, 0, changes, change.apply(key, old), true);
    }

    public V compute(K key, BiFunction<? super K, ? super V, ? extends V> change) {
        Objects.requireNonNull(change);
        int hash = $hash(key);
        $computing();
        Object slot = $find(key, hash);
        return settle(slot, key, hash, changes, change.apply(key, held(slot)), false);
    }

    public V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> join) {
        Objects.requireNonNull(value);
        Objects.requireNonNull(join);
        $putting(key);
        int hash = $hash(key);
        $computing();
        Object slot = $find(key, hash);
        V old = held(slot);
        return settle(slot, key, hash, changes, old == null ? value : join.apply(old, value), false);
    }

    private V settle(Object slot, K key, int hash, int before, V value, boolean onlyIfPresent) {
        check(before);
        if (value != null) store(slot, key, hash, value, $computesInFront());
        else if (has(slot)) $removeComputed(slot, key, hash, onlyIfPresent);
        return value;
    }

    public void forEach(BiConsumer<? super K, ? super V> action) {
        Objects.requireNonNull(action);
        Walk<K> each = keys();
        long before = $content(0);
        while (!each.$isStale() && each.hasNext()) action.accept(each.next(), value(Cells.slot(this, each.index)));
        if (each.$isStale()) {
            Bulk.stray(each, before, known -> action.accept((K) Unknown.object(known), (V) Unknown.object(~known)));
        }
    }

    public void replaceAll(BiFunction<? super K, ? super V, ? extends V> change) {
        Objects.requireNonNull(change);
        Bulk.forEach(entries(), entry -> entry.setValue(change.apply(entry.getKey(), entry.getValue())));
    }

    public Entry<K, V> $entry(int index) { return new Node<>(this, index); }

    /** What the entry set puts into an array. */
    public Object $exported(Entry<K, V> entry) { return entry; }

    /** Makes no entry objects, since printing is common and they are dear. */
    public String toString() {
        Run.skipsOverride(this, "entrySet");
        Walk<K> each = keys();
        if (!each.hasNext()) return "{}";
        String text = "{";
        while (each.hasNext()) {
            K key = each.next();
            V value = value(Cells.slot(this, each.index));
            text = Support.join(text, Support.join(shown(key), "=", shown(value)), each.hasNext() ? ", " : "}");
        }
        return Text.fresh(text);
    }

    private String shown(Object part) { return part == this ? "(this Map)" : Support.text(part); }

    public final void $removeAt(int index) { $drop(Cells.slot(this, index)); }

    /** How an iterator removes its entry. */
    public void $removeFound(int index) { $removeAt(index); }

    /** How a computing method removes its key. */
    public void $removeComputed(Object slot, K key, int hash, boolean onlyIfPresent) { $drop(slot); }

    /** Whether the entry set has this entry, once its key is found. */
    public boolean $holds(Object slot, Entry<?, ?> entry) { return $same(value(slot), entry.getValue()); }

    public boolean $removeEntry(Entry<?, ?> entry) {
        Object slot = $lookUp(entry.getKey());
        int before = changes;
        boolean found = has(slot) && $holds(slot, entry);
        $undisturbed(before);
        return found && $drop(slot);
    }

    /** Whether a removal by value asks the value that the map holds, and not the one that it is given. */
    public boolean $asksOwnValue() { return false; }

    private abstract class Walk<T> implements Iterator<T> {
        private int left = $size();
        private boolean removable;
        int expected = changes;
        int index = -1;

        /** The entry after one that was removed, which then no longer has a place in the order. */
        private int ahead = -1;

        final int advance() {
            if (left > 0 || !$endsFirst()) check(expected);
            if (left <= 0) throw new NoSuchElementException();
            if (!Values.isNew(Keyed.this)) Support.noWitness();
            left--;
            removable = true;
            index = ahead >= 0 ? ahead : $after(index);
            ahead = -1;
            return index;
        }

        public boolean $isStale() { return expected != changes; }
        public long $content(long known) { return Keyed.this.$content(Unknown.with(known, index)); }

        public boolean hasNext() {
            if (expected != changes) $overtaken();
            return left > 0;
        }

        public void remove() {
            if (!removable) throw new IllegalStateException();
            check(expected);
            removable = false;
            if (left > 0) ahead = $after(index);
            $removeFound(index);
            expected = changes;
        }
    }

    private Walk<K> keys() {
        return new Walk<K>() {
            public K next() { return $key(advance()); }
        };
    }

    private Walk<Entry<K, V>> entries() {
        return new Walk<Entry<K, V>>() {
            public Entry<K, V> next() { return $entry(advance()); }
        };
    }

    public Set<K> keySet() { return $keySet(); }
    public Set<K> $keySet() { return new Keys(); }
    public Set<Entry<K, V>> entrySet() { return new Entries(); }

    public Collection<V> values() {
        return new MapValues<V>(this) {
            public int size() { return $size(); }
            public void forEach(Consumer<? super V> action) { Bulk.forEach(iterator(), action); }

            public boolean $finds(Object sought, V held) {
                return $asksOwnValue() ? $same(held, sought) : super.$finds(sought, held);
            }

            public Iterator<V> iterator() {
                return new Walk<V>() {
                    public V next() { return value(Cells.slot(Keyed.this, advance())); }
                };
            }
        };
    }

    private final class Keys extends AbstractSet<K> implements Recreated {
        public Iterator<K> iterator() { return keys(); }
        public int size() { return $size(); }
        public boolean contains(Object key) { return containsKey(key); }
        public boolean remove(Object key) { return $remove(key); }

        public boolean equals(Object other) {
            return other instanceof Keyed<?, ?>.Keys keys && keys.map() == map() || super.equals(other);
        }

        private Object map() { return Keyed.this; }
        public void clear() { Keyed.this.clear(); }
        public void forEach(Consumer<? super K> action) { Bulk.forEach(keys(), action); }

        public java.util.stream.Stream<K> stream() {
            return Pipe.of(this, map() instanceof SortedMap ? Pipe.SORTED | Pipe.DISTINCT : Pipe.DISTINCT);
        }
    }

    private final class Entries extends AbstractSet<Entry<K, V>> implements Recreated {
        public Iterator<Entry<K, V>> iterator() { return entries(); }
        public int size() { return $size(); }
        public void clear() { Keyed.this.clear(); }
        public void forEach(Consumer<? super Entry<K, V>> action) { Bulk.forEach(entries(), action); }
        public Object $exported(Entry<K, V> entry) { return Keyed.this.$exported(entry); }
        public boolean remove(Object other) { return other instanceof Entry<?, ?> entry && $removeEntry(entry); }

        public boolean equals(Object other) {
            return other instanceof Keyed<?, ?>.Entries all && all.map() == map() || super.equals(other);
        }

        private Object map() { return Keyed.this; }

        public boolean contains(Object other) {
            if (!(other instanceof Entry<?, ?> entry)) return false;
            Object slot = $lookUp(entry.getKey());
            return has(slot) && $holds(slot, entry);
        }
    }
}
