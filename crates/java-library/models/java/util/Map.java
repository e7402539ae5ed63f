package java.util;

import hushflow.*;
import java.util.function.*;

public interface Map<K, V> {
    int size();
    boolean isEmpty();
    boolean containsKey(Object key);
    boolean containsValue(Object value);
    V get(Object key);
    V put(K key, V value);
    V remove(Object key);
    void putAll(Map<? extends K, ? extends V> others);
    void clear();
    Set<K> keySet();
    Collection<V> values();
    Set<Entry<K, V>> entrySet();

    interface Entry<K, V> {
        K getKey();
        V getValue();
        V setValue(V value);

        static <K extends Comparable<? super K>, V> Comparator<Entry<K, V>> comparingByKey() {
            return (Order<Entry<K, V>>) (a, b) -> a.getKey().compareTo(b.getKey());
        }

        static <K, V extends Comparable<? super V>> Comparator<Entry<K, V>> comparingByValue() {
            return (Order<Entry<K, V>>) (a, b) -> a.getValue().compareTo(b.getValue());
        }
    }

    default V getOrDefault(Object key, V otherwise) {
        V value = get(key);
        return value != null || containsKey(key) ? value : otherwise;
    }

    default V putIfAbsent(K key, V value) {
        V old = get(key);
        return old != null ? old : put(key, value);
    }

    default V replace(K key, V value) { return get(key) != null || containsKey(key) ? put(key, value) : null; }

    default boolean remove(Object key, Object value) {
        V old = get(key);
        boolean fits = Objects.equals(old, value) && (old != null || containsKey(key));
        if (fits) remove(key);
        return fits;
    }

    default void forEach(BiConsumer<? super K, ? super V> action) {
        Objects.requireNonNull(action);
        for (Entry<K, V> entry : entrySet()) action.accept(entry.getKey(), entry.getValue());
    }

    default void replaceAll(BiFunction<? super K, ? super V, ? extends V> change) {
        Objects.requireNonNull(change);
        for (Entry<K, V> entry : entrySet()) entry.setValue(change.apply(entry.getKey(), entry.getValue()));
    }

    default V computeIfAbsent(K key, Function<? super K, ? extends V> make) {
        Objects.requireNonNull(make);
        V value = get(key);
        if (value != null) return value;
        value = make.apply(key);
        if (value != null) put(key, value);
        return value;
    }

    default V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> change) {
        Objects.requireNonNull(change);
        V old = get(key);
        return old == null ? null : $settle(key, change.apply(key, old));
    }

    default V compute(K key, BiFunction<? super K, ? super V, ? extends V> change) {
        Objects.requireNonNull(change);
        V old = get(key);
        V value = change.apply(key, old);
        return value != null || old != null || containsKey(key) ? $settle(key, value) : null;
    }

    default V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> join) {
        Objects.requireNonNull(join);
        Objects.requireNonNull(value);
        V old = get(key);
        return $settle(key, old == null ? value : join.apply(old, value));
    }

    default V $settle(K key, V value) {
        if (value == null) remove(key);
        else put(key, value);
        return value;
    }

    static <K, V> Entry<K, V> entry(K key, V value) {
        Objects.requireNonNull(key);
        Objects.requireNonNull(value);
        return new Pair<K, V>() {
            public K getKey() { return key; }
            public V getValue() { return value; }
            public V setValue(V value) { throw new UnsupportedOperationException("not supported"); }
        };
    }

    static <K, V> Map<K, V> of() { return FixedMap.of(); }
    static <K, V> Map<K, V> of(K a, V u) { return FixedMap.of(a, u); }
    static <K, V> Map<K, V> of(K a, V u, K b, V v) { return FixedMap.of(a, u, b, v); }
    static <K, V> Map<K, V> of(K a, V u, K b, V v, K c, V w) { return FixedMap.of(a, u, b, v, c, w); }

    static <K, V> Map<K, V> of(K a, V u, K b, V v, K c, V w, K d, V x) {
        return FixedMap.of(a, u, b, v, c, w, d, x);
    }

    static <K, V> Map<K, V> of(K a, V u, K b, V v, K c, V w, K d, V x, K e, V y) {
        return FixedMap.of(a, u, b, v, c, w, d, x, e, y);
    }

    static <K, V> Map<K, V> copyOf(Map<? extends K, ? extends V> others) {
        if (others instanceof FixedMap) return (Map<K, V>) others;
        ArrayList<Object> parts = new ArrayList<>();
        for (Entry<? extends K, ? extends V> entry : others.entrySet()) {
            parts.add(entry.getKey());
            parts.add(entry.getValue());
        }
        return FixedMap.of(parts.toArray());
    }
}
