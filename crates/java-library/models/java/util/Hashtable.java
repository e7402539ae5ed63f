package java.util;

import hushflow.*;
import java.util.function.*;

/** Its order of iteration is known until its table first grows. */
public class Hashtable<K, V> extends Dictionary<K, V> implements Map<K, V>, Cloneable, java.io.Serializable {
    private final Chains<K, V> table;

    public Hashtable() { this(11); }

    public Hashtable(int capacity) {
        if (capacity < 0) throw new IllegalArgumentException("Illegal Capacity: " + capacity);
        table = new Chains<>(Math.max(capacity, 1));
    }

    public Hashtable(Map<? extends K, ? extends V> others) {
        this(Math.max(2 * others.size(), 11));
        putAll(others);
    }

    Keyed<K, V> $table() { return Support.held(this, table); }

    /** The real table asks the objects that it holds, and not the one that it is given. */
    private static <T> T plain(T part) {
        if (part == null) return null;
        Run.skipsOverride(part, "equals");
        Run.skipsOverride(part, "hashCode");
        return part;
    }

    public int size() { return $table().size(); }
    public boolean isEmpty() { return $table().isEmpty(); }
    public boolean containsKey(Object key) { return $table().containsKey(plain(key)); }
    public boolean containsValue(Object value) { return contains(value); }
    public boolean contains(Object value) { return $table().containsValue(plain(value)); }
    public V get(Object key) { return $table().get(plain(key)); }
    public V getOrDefault(Object key, V otherwise) { return $table().getOrDefault(plain(key), otherwise); }
    public V put(K key, V value) { return $table().put(plain(key), value); }
    public V putIfAbsent(K key, V value) { return $table().putIfAbsent(plain(key), value); }
    public V remove(Object key) { return $table().remove(plain(key)); }
    public void clear() { $table().clear(); }
    public Set<K> keySet() { return new Locked.OfSet<>(this, $table().keySet()); }
    public Set<Entry<K, V>> entrySet() { return new Locked.OfSet<>(this, $table().entrySet()); }
    public Collection<V> values() { return new Locked<>(this, $table().values()); }
    public String toString() { return $table().toString(); }

    public void putAll(Map<? extends K, ? extends V> others) {
        for (Entry<? extends K, ? extends V> entry : others.entrySet()) put(entry.getKey(), entry.getValue());
    }

    public native void forEach(BiConsumer<? super K, ? super V> action);
    public native Enumeration<K> keys();
    public native Enumeration<V> elements();
    public native boolean remove(Object key, Object value);
    public native V replace(K key, V value);
    public native V computeIfAbsent(K key, Function<? super K, ? extends V> make);
    public native V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> change);
    public native V compute(K key, BiFunction<? super K, ? super V, ? extends V> change);
    public native V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> join);
    public native void replaceAll(BiFunction<? super K, ? super V, ? extends V> change);
    public native boolean equals(Object other);
    public native int hashCode();
    public native Object clone();

    /** Iteration starts at the last bucket, and at the latest entry of each. */
    private static final class Chains<K, V> extends Hashed<K, V> {
        private final int length;

        Chains(int length) { this.length = length; }

        public int $hash(Object key) { return key.hashCode(); }
        public Object $lookUp(Object key) { return $find(key, $hash(key)); }
        public void $admit(Object value) { Objects.requireNonNull(value); }

        public long $place(int index) {
            return -((long) ((Cells.number(this, index) & Integer.MAX_VALUE) % length) << 32) - index;
        }

        public void $conflict() { Run.unsupported("changing a Hashtable from within a walk over it has no model"); }
        public void $overtaken() { $conflict(); }

        public void $computing() {
            if ($size() > length * 3L / 4) $forgetOrder(length);
        }
    }
}
