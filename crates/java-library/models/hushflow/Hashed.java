package hushflow;

import java.util.*;

/**
 * A map that finds keys by {@code hashCode} and {@code equals}, and iterates bucket by bucket as
 * Java 17's HashMap does. Once a bucket may have become a tree, the order is an unknown function
 * of all that was done to the map.
 */
public abstract class Hashed<K, V> extends Keyed<K, V> {
    /** Zero until a capacity is given or the first entry comes. */
    private int buckets;

    /** Sixteen counters of four bits: the insertions, by the low bits of their hashes. */
    private long crowding;

    private boolean isUsed;
    private boolean forgotten;
    private long history;

    public final void $reset() {
        $clear();
        $removed(-1);
        buckets = 0;
        crowding = 0;
        isUsed = false;
    }

    public final void $reserve(int capacity) {
        if (capacity < 0) throw new IllegalArgumentException("Illegal initial capacity: " + capacity);
        buckets = enough(capacity);
    }

    private static int enough(int capacity) {
        return capacity <= 1 ? 1 : Integer.highestOneBit(Math.min(capacity, 1 << 30) - 1) << 1;
    }

    public final void $forgetOrder(long because) {
        forgotten = true;
        history = Unknown.with(history, because);
    }

    public final void $loadFactor(float factor) {
        if (!(factor > 0)) throw new IllegalArgumentException("Illegal load factor: " + factor);
        if (factor != 0.75f) $forgetOrder(Values.floatBits(factor));
    }

    public int $hash(Object key) {
        int hash = Objects.hashCode(key);
        return hash ^ hash >>> 16;
    }

    public Object $lookUp(Object key) {
        boolean skips = key != null && key.$slot() == null && !isUsed;
        return skips ? new Object() : super.$lookUp(key);
    }

    /** A bucket gets new entry objects when it becomes a tree, and when it ceases to be one. */
    public final int $moves() { return forgotten ? changes : 0; }

    public final long $content(long known) {
        return super.$content(Unknown.with(Unknown.with(known, history), buckets));
    }

    public Object $find(Object key, int hash) {
        Object slot = key == null ? Values.shared("java.lang.Void", 0) : key.$slot();
        if (slot != null) return slot;
        if (!Values.isNew(this)) Support.noWitness();
        // Computed entries stand before the others in a bucket, the latest first.
        for (int i = -$count(); i < $count(); i++) {
            int index = i < 0 ? -i - 1 : i;
            if (Cells.rank(this, index) != (i < 0 ? i : i + 1) || Cells.number(this, index) != hash) continue;
            int before = changes;
            boolean found = $key(index) == key || key.equals($key(index));
            $undisturbed(before);
            if (found) return Cells.slot(this, index);
        }
        return new Object();
    }

    public void $inserted(int hash, boolean computed) {
        crowding += 1L << 4 * (hash & 15);
        forgotten |= (crowding & 0x8888888888888888L) != 0;
        history = Unknown.with(history, computed ? ~(long) hash << 32 : hash);
        if (!computed) $computing();
    }

    public void $removed(int index) { history = Unknown.with(Unknown.with(history, index), buckets); }

    public void $computing() {
        isUsed = true;
        if (buckets == 0) buckets = 16;
        if (outgrown($size())) buckets *= 2;
    }

    private boolean outgrown(int size) { return size > buckets * 3L / 4; }

    public void clear() {
        super.clear();
        $removed(-1);
    }

    public void putAll(Map<? extends K, ? extends V> others) { $putAll(others); }

    public final void $putAll(Map<? extends K, ? extends V> others) {
        int size = others.size();
        if (size > 0 && !isUsed) buckets = Math.max(buckets, enough(size * 4 / 3 + 1));
        else if (outgrown(size)) buckets = enough((size * 4 + 2) / 3);
        super.putAll(others);
    }

    public int $after(int index) {
        int best = -1;
        for (int i = 0; i < $count(); i++) {
            if ($isLive(i) && i != index && (index < 0 || before(index, i)) && (best < 0 || before(i, best))) best = i;
        }
        return best;
    }

    private boolean before(int a, int b) {
        long first = place(a);
        long second = place(b);
        return first < second || first == second && a < b;
    }

    private long place(int index) {
        return forgotten ? Unknown.with(Unknown.with(history, buckets), index) : $place(index);
    }

    public final int $buckets() { return buckets; }

    /** Iteration gives the entries in the order of these numbers. */
    public long $place(int index) {
        return ((long) (Cells.number(this, index) & buckets - 1) << 32) + Cells.rank(this, index);
    }
}
