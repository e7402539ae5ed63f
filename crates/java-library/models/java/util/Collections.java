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
        return new Elements<>(all.iterator());
    }

    public static <T> List<T> nCopies(int count, T element) {
        if (count < 0) throw new IllegalArgumentException("List length = " + count);
        return new Copies<>(count, element);
    }

    public static <T> Set<T> singleton(T only) { return new Only<>(only); }

    private static <T> Iterator<T> once(T only) {
        return new Iterator<T>() {
            private boolean isOver;

            public boolean hasNext() { return !isOver; }
            public void remove() { throw new UnsupportedOperationException(); }

            public T next() {
                if (isOver) throw new NoSuchElementException();
                isOver = true;
                return only;
            }

            public void forEachRemaining(Consumer<? super T> action) {
                Objects.requireNonNull(action);
                if (!isOver) action.accept(next());
            }
        };
    }

    public static <K, V> Map<K, V> singletonMap(K key, V value) { return (Map<K, V>) new SingleMap(key, value); }

    private static final class Only<T> extends AbstractSet<T> implements java.io.Serializable {
        private final T only;

        Only(T only) { this.only = only; }

        public int size() { return 1; }
        public Iterator<T> iterator() { return once(only); }
        public void forEach(Consumer<? super T> action) { action.accept(only); }
        public boolean removeIf(Predicate<? super T> unwanted) { throw new UnsupportedOperationException(); }
    }

    private static class Same<T> extends AbstractList<T> implements RandomAccess, java.io.Serializable {
        final int count;
        final T element;

        Same(int count, T element) {
            this.count = count;
            this.element = element;
        }

        public int size() { return count; }
        public boolean contains(Object sought) { return count != 0 && Support.matches(sought, element); }

        public T get(int index) {
            if (index < 0 || index >= count) {
                throw new IndexOutOfBoundsException(Support.message("copies", index, count));
            }
            return element;
        }
    }

    /** It asks its element once for all its places. */
    private static final class Copies<T> extends Same<T> {
        Copies(int count, T element) { super(count, element); }

        public int indexOf(Object sought) { return contains(sought) ? 0 : -1; }
        public int lastIndexOf(Object sought) { return contains(sought) ? count - 1 : -1; }

        public List<T> subList(int from, int to) {
            SubList.checkRange(from, to, count);
            return new Copies<>(to - from, element);
        }

        public int hashCode() {
            int hash = 1;
            for (int i = 0, each = count == 0 ? 0 : Objects.hashCode(element); i < count; i++) hash = 31 * hash + each;
            return hash;
        }

        public boolean equals(Object other) {
            if (other == this) return true;
            if (other instanceof Copies<?> copies) {
                return count == copies.count && (count == 0 || Support.matches(element, copies.element));
            }
            if (!(other instanceof List<?> list)) return false;
            Iterator<?> theirs = list.iterator();
            int left = count;
            for (; theirs.hasNext() && left > 0; left--) {
                if (!Support.matches(element, theirs.next())) return false;
            }
            return left == 0 && !theirs.hasNext();
        }
    }

    private static final class Single<T> extends Same<T> {
        Single(T only) { super(1, only); }

        public Iterator<T> iterator() { return once(element); }
        public void forEach(Consumer<? super T> action) { action.accept(element); }
        public boolean removeIf(Predicate<? super T> unwanted) { throw new UnsupportedOperationException(); }
        public void replaceAll(UnaryOperator<T> change) { throw new UnsupportedOperationException(); }
        public void sort(Comparator<? super T> order) {}
    }

    private static final class NoList extends Same<Object> {
        NoList() { super(0, null); }

        public Iterator<Object> iterator() { return NoIterator.only(); }
        public ListIterator<Object> listIterator() { return NoIterator.ofList(); }
        public boolean containsAll(Collection<?> others) { return others.isEmpty(); }
        public boolean equals(Object other) { return other instanceof List<?> list && list.isEmpty(); }
    }

    private static final class Elements<T> implements Enumeration<T> {
        private final Iterator<T> each;

        Elements(Iterator<T> each) { this.each = each; }

        public boolean hasMoreElements() { return each.hasNext(); }
        public T nextElement() { return each.next(); }
    }

    private static final class NoEnumeration {
        static final Enumeration<Object> ONLY = new Elements<>(NoIterator.only());
    }

    private static final class NoSet extends AbstractSet<Object> implements java.io.Serializable {
        public int size() { return 0; }
        public Iterator<Object> iterator() { return NoIterator.only(); }
        public boolean containsAll(Collection<?> others) { return others.isEmpty(); }
    }

    private static final class NoMap extends Refusing {
        public Set<Entry<Object, Object>> entrySet() { return emptySet(); }
        public Set<Object> keySet() { return emptySet(); }
        public Collection<Object> values() { return emptySet(); }
        public boolean equals(Object other) { return other instanceof Map<?, ?> map && map.isEmpty(); }
    }

    private static final class SingleMap extends Refusing {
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

    private abstract static class Refusing extends AbstractMap<Object, Object> implements java.io.Serializable {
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
        return already ? (Collection<T>) all : new ReadOnly<>(all);
    }

    public static <T> List<T> unmodifiableList(List<? extends T> list) {
        return list instanceof ReadOnlyList ? (List<T>) list : ReadOnlyList.<T>of(list);
    }

    public static <T> Set<T> unmodifiableSet(Set<? extends T> set) {
        boolean already = set instanceof ReadOnlySet && !ReadOnlyMap.isEntrySet(set);
        return already ? (Set<T>) set : new ReadOnlySet<>(set);
    }

    public static <K, V> Map<K, V> unmodifiableMap(Map<? extends K, ? extends V> map) {
        return map instanceof ReadOnlyMap ? (Map<K, V>) map : new ReadOnlyMap<>(map);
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

    /** The real methods go through an iterator of such a list, unless it is short. */
    private static void byIndex(List<?> list) {
        if (list instanceof RandomAccess) return;
        Run.skipsOverride(list, "get");
        Run.skipsOverride(list, "set");
        Run.skipsOverride(list, "listIterator");
    }

    public static void reverse(List<?> list) {
        byIndex(list);
        for (int i = 0, j = list.size() - 1; i < j; i++, j--) swap(list, i, j);
    }

    public static <T> void fill(List<? super T> list, T element) {
        byIndex(list);
        for (int i = 0, size = list.size(); i < size; i++) list.set(i, element);
    }

    public static void shuffle(List<?> list) { shuffle(list, new Random()); }

    public static void shuffle(List<?> list, Random random) {
        byIndex(list);
        for (int left = list.size(); left > 1; left--) swap(list, left - 1, random.nextInt(left));
    }
}
