package java.util;

import hushflow.*;
import java.util.function.Function;

public abstract class AbstractMap<K, V> implements Map<K, V> {
    protected AbstractMap() {}

    public abstract Set<Entry<K, V>> entrySet();

    public int size() { return entrySet().size(); }
    public boolean isEmpty() { return size() == 0; }
    public V put(K key, V value) { throw new UnsupportedOperationException(); }
    protected Object clone() throws CloneNotSupportedException { return super.clone(); }
    public void clear() { entrySet().clear(); }
    public boolean containsKey(Object key) { return find(key, entrySet().iterator()) != null; }

    private Entry<K, V> find(Object key, Iterator<Entry<K, V>> each) {
        while (each.hasNext()) {
            Entry<K, V> entry = each.next();
            if (Support.matches(key, entry.getKey())) return entry;
        }
        return null;
    }

    public V get(Object key) {
        Entry<K, V> entry = find(key, entrySet().iterator());
        return entry == null ? null : entry.getValue();
    }

    public V remove(Object key) {
        Iterator<Entry<K, V>> each = entrySet().iterator();
        Entry<K, V> entry = find(key, each);
        if (entry == null) return null;
        V old = entry.getValue();
        each.remove();
        return old;
    }

    public boolean containsValue(Object value) {
        for (Entry<K, V> entry : entrySet()) {
            if (Support.matches(value, entry.getValue())) return true;
        }
        return false;
    }

    public void putAll(Map<? extends K, ? extends V> others) {
        for (Entry<? extends K, ? extends V> entry : others.entrySet()) put(entry.getKey(), entry.getValue());
    }

    /** Gives one part of each entry. */
    private <T> Iterator<T> parts(Function<Entry<K, V>, T> part) {
        Iterator<Entry<K, V>> each = entrySet().iterator();
        return new Iterator<T>() {
            public boolean hasNext() { return each.hasNext(); }
            public T next() { return part.apply(each.next()); }
            public void remove() { each.remove(); }
        };
    }

    public Set<K> keySet() {
        return new MapKeys<K>(this) {
            public Iterator<K> iterator() { return parts(entry -> entry.getKey()); }
        };
    }

    public Collection<V> values() {
        return new MapValues<V>(this) {
            public Iterator<V> iterator() { return parts(entry -> entry.getValue()); }
            public boolean isEmpty() { return AbstractMap.this.isEmpty(); }
        };
    }

    public boolean equals(Object other) {
        if (other == this) return true;
        if (!(other instanceof Map) || ((Map<?, ?>) other).size() != size()) return false;
        Map<?, ?> theirs = (Map<?, ?>) other;
        try {
            for (Entry<K, V> entry : entrySet()) {
                V value = entry.getValue();
                if (!Support.matches(value, theirs.get(entry.getKey()))) return false;
                if (value == null && !theirs.containsKey(entry.getKey())) return false;
            }
            return true;
        } catch (ClassCastException | NullPointerException misfit) {
            return false;
        }
    }

    public int hashCode() {
        int sum = 0;
        for (Entry<K, V> entry : entrySet()) sum += entry.hashCode();
        return sum;
    }

    public String toString() {
        Iterator<Entry<K, V>> each = entrySet().iterator();
        if (!each.hasNext()) return "{}";
        String text = "{";
        while (each.hasNext()) {
            Entry<K, V> entry = each.next();
            String pair = Support.join(shown(entry.getKey()), "=", shown(entry.getValue()));
            text = Support.join(text, pair, each.hasNext() ? ", " : "}");
        }
        return Text.fresh(text);
    }

    private String shown(Object part) { return part == this ? "(this Map)" : Support.text(part); }

    public static class SimpleEntry<K, V> extends Pair<K, V> implements java.io.Serializable {
        private final K key;
        private V value;

        public SimpleEntry(Entry<? extends K, ? extends V> entry) { this(entry.getKey(), entry.getValue()); }

        public SimpleEntry(K key, V value) {
            this.key = key;
            this.value = value;
        }

        public K getKey() { return key; }
        public V getValue() { return value; }

        public V setValue(V value) {
            V old = this.value;
            this.value = value;
            return old;
        }
    }

    public static class SimpleImmutableEntry<K, V> extends Pair<K, V> implements java.io.Serializable {
        private final K key;
        private final V value;

        public SimpleImmutableEntry(Entry<? extends K, ? extends V> entry) { this(entry.getKey(), entry.getValue()); }

        public SimpleImmutableEntry(K key, V value) {
            this.key = key;
            this.value = value;
        }

        public K getKey() { return key; }
        public V getValue() { return value; }
    }
}
