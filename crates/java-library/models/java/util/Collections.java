package java.util;

import hushflow.*;
import java.util.function.*;

public class Collections {
    public static final List EMPTY_LIST = new NoList();
    public static final Set EMPTY_SET = new NoSet();
    public static final Map EMPTY_MAP = new NoMap();

    private Collections() {}

    public static <T> List<T> emptyList() { return (List<T>) EMPTY_LIST; }
    public static <T> Set<T> emptySet() { return (Set<T>) EMPTY_SET; }
    public static <K, V> Map<K, V> emptyMap() { return (Map<K, V>) EMPTY_MAP; }
    public static <T> Iterator<T> emptyIterator() { return NoIterator.only(); }
    public static <T> Enumeration<T> emptyEnumeration() { return (Enumeration<T>) NoEnumeration.ONLY; }
    public static <T> List<T> singletonList(T only) { return new Single<>(only); }

    public static <T> Enumeration<T> enumeration(Collection<T> all) {
        return new ReadOnlyIterator<>(all.iterator(), null);
    }

    public static <T> List<T> nCopies(int count, T element) {
        if (count < 0) throw new IllegalArgumentException("List length = " + count);
        return new Copies<>(count, element);
    }

    public static <T> Set<T> singleton(T only) {
        List<T> list = singletonList(only);
        return new AbstractSet<T>() {
            public int size() { return 1; }
            public Iterator<T> iterator() { return list.iterator(); }
            public boolean removeIf(Predicate<? super T> unwanted) { return list.removeIf(unwanted); }
        };
    }

    public static <K, V> Map<K, V> singletonMap(K key, V value) {
        return (Map<K, V>) new SingleMap(key, value);
    }

    private static class Copies<T> extends AbstractList<T> implements RandomAccess, java.io.Serializable {
        private final int count;
        private final T element;

        Copies(int count, T element) {
            this.count = count;
            this.element = element;
        }

        public int size() { return count; }

        public T get(int index) {
            if (index < 0 || index >= count) {
                throw new IndexOutOfBoundsException(Support.message("copies", index, count));
            }
            return element;
        }
    }

    private static final class Single<T> extends Copies<T> {
        Single(T only) { super(1, only); }

        public Iterator<T> iterator() { return new ReadOnlyIterator<>(super.iterator(), null); }
        public boolean removeIf(Predicate<? super T> unwanted) { throw new UnsupportedOperationException(); }
        public void replaceAll(UnaryOperator<T> change) { throw new UnsupportedOperationException(); }
        public void sort(Comparator<? super T> order) {}
    }

    private static final class NoList extends Copies<Object> {
        NoList() { super(0, null); }

        public Iterator<Object> iterator() { return NoIterator.only(); }
    }

    private static final class NoEnumeration {
        static final Enumeration<Object> ONLY = new ReadOnlyIterator<>(NoIterator.only(), null);
    }

    private static final class NoSet extends AbstractSet<Object> implements java.io.Serializable {
        public int size() { return 0; }
        public Iterator<Object> iterator() { return NoIterator.only(); }
    }

    private static final class NoMap extends FixedMap {
        public Set<Entry<Object, Object>> entrySet() { return emptySet(); }
        public Set<Object> keySet() { return emptySet(); }
        public Collection<Object> values() { return emptySet(); }
    }

    private static final class SingleMap extends FixedMap {
        private final Set<Entry<Object, Object>> entries;
        private final Set<Object> keys, values;

        SingleMap(Object key, Object value) {
            entries = singleton(new SimpleImmutableEntry<Object, Object>(key, value));
            keys = singleton(key);
            values = singleton(value);
        }

        public Set<Entry<Object, Object>> entrySet() { return entries; }
        public Set<Object> keySet() { return keys; }
        public Collection<Object> values() { return values; }
        public void replaceAll(BiFunction<? super Object, ? super Object, ?> change) { refuse(); }
    }

    private abstract static class FixedMap extends AbstractMap<Object, Object> implements java.io.Serializable {
        static Object refuse() { throw new UnsupportedOperationException(); }

        public Object putIfAbsent(Object key, Object value) { return refuse(); }
        public boolean replace(Object key, Object old, Object value) { return refuse() == null; }
        public boolean remove(Object key, Object value) { return refuse() == null; }
        public Object replace(Object key, Object value) { return refuse(); }
        public Object computeIfAbsent(Object key, Function<? super Object, ?> make) { return refuse(); }

        public Object computeIfPresent(Object key, BiFunction<? super Object, ? super Object, ?> change) {
            return refuse();
        }

        public Object compute(Object key, BiFunction<? super Object, ? super Object, ?> change) { return refuse(); }

        public Object merge(Object key, Object value, BiFunction<? super Object, ? super Object, ?> join) {
            return refuse();
        }
    }

    public static <T> Collection<T> unmodifiableCollection(Collection<? extends T> all) {
        boolean already = all instanceof ReadOnly && !(all instanceof List || all instanceof Set);
        return already ? (Collection<T>) all : new ReadOnly<>(all, false);
    }

    public static <T> List<T> unmodifiableList(List<? extends T> list) {
        boolean already = list instanceof ReadOnlyList && !((ReadOnlyList<?>) list).$isValue();
        return already ? (List<T>) list : ReadOnlyList.<T>view(list, false);
    }

    public static <T> Set<T> unmodifiableSet(Set<? extends T> set) {
        boolean already = set instanceof ReadOnlySet && !((ReadOnlySet<?>) set).$isValue();
        return already ? (Set<T>) set : new ReadOnlySet<>(set, false);
    }

    public static <K, V> Map<K, V> unmodifiableMap(Map<? extends K, ? extends V> map) {
        boolean already = map instanceof ReadOnlyMap && !((ReadOnlyMap<?, ?>) map).$isValue();
        return already ? (Map<K, V>) map : new ReadOnlyMap<>(map, false);
    }

    public static <T> ArrayList<T> list(Enumeration<T> all) {
        ArrayList<T> list = new ArrayList<>();
        while (all.hasMoreElements()) list.add(all.nextElement());
        return list;
    }

    public static <T> boolean addAll(Collection<? super T> target, T... elements) {
        boolean changed = false;
        for (int i = 0; i < elements.length; i++) changed |= target.add(elements[i]);
        return changed;
    }

    public static <T> Comparator<T> reverseOrder() { return NaturalOrder.of(false); }

    public static <T> Comparator<T> reverseOrder(Comparator<T> order) {
        if (order == null) return reverseOrder();
        boolean hasReverse = order instanceof NaturalOrder || order instanceof ReversedOrder;
        return hasReverse ? order.reversed() : new ReversedOrder<>(order);
    }

    public static <T extends Comparable<? super T>> void sort(List<T> list) { list.sort(null); }
    public static <T> void sort(List<T> list, Comparator<? super T> order) { list.sort(order); }

    public static <T extends Object & Comparable<? super T>> T min(Collection<? extends T> all) {
        return extreme(all, null, -1);
    }

    public static <T extends Object & Comparable<? super T>> T max(Collection<? extends T> all) {
        return extreme(all, null, 1);
    }

    public static <T> T min(Collection<? extends T> all, Comparator<? super T> order) {
        return extreme(all, order, -1);
    }

    public static <T> T max(Collection<? extends T> all, Comparator<? super T> order) { return extreme(all, order, 1); }

    private static <T> T extreme(Collection<? extends T> all, Comparator<?> order, int sign) {
        Iterator<? extends T> each = all.iterator();
        T best = each.next();
        while (each.hasNext()) {
            T next = each.next();
            if (Integer.signum(Sorting.compare(order, next, best)) == sign) best = next;
        }
        return best;
    }

    public static int frequency(Collection<?> all, Object sought) {
        int count = 0;
        for (Object element : all) count += Support.matches(sought, element) ? 1 : 0;
        return count;
    }

    public static void swap(List<?> list, int i, int j) {
        List<Object> any = (List<Object>) list;
        any.set(i, any.set(j, any.get(i)));
    }

    public static void reverse(List<?> list) {
        for (int i = 0, j = list.size() - 1; i < j; i++, j--) swap(list, i, j);
    }

    public static <T> void fill(List<? super T> list, T element) {
        for (int i = 0, size = list.size(); i < size; i++) list.set(i, element);
    }

    public static void shuffle(List<?> list) { shuffle(list, new Random()); }

    public static void shuffle(List<?> list, Random random) {
        for (int left = list.size(); left > 1; left--) swap(list, left - 1, random.nextInt(left));
    }
}
