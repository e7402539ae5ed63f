import java.util.*;

/** Subclasses that note which of their methods the library calls. */
final class Spies {
    static final class OwnList extends AbstractList<Object> {
        private final List<Object> items;

        OwnList(Object[] first) { items = new ArrayList<>(Arrays.asList(first)); }

        private int checked(String method, int index, int end) {
            Dice.called(method + "(" + index + ")");
            if (index < 0 || index >= end) throw new IndexOutOfBoundsException();
            return index;
        }

        public int size() { return items.size(); }
        public Object get(int index) { return items.get(checked("get", index, size())); }
        public Object set(int index, Object element) { return items.set(checked("set", index, size()), element); }

        public void add(int index, Object element) {
            items.add(checked("add", index, size() + 1), element);
            modCount++;
        }

        public Object remove(int index) {
            Object old = items.remove(checked("remove", index, size()));
            modCount++;
            return old;
        }
    }

    static final class OwnMap extends AbstractMap<Object, Object> {
        private final Map<Object, Object> items = new LinkedHashMap<>();

        public Set<Entry<Object, Object>> entrySet() { return items.entrySet(); }
        public Object put(Object key, Object value) { Dice.called("put"); return items.put(key, value); }
    }

    static final class SpyList extends ArrayList<Object> {
        SpyList(Collection<Object> first) { super(first); }

        public boolean add(Object element) { Dice.called("add"); return super.add(element); }
        public void add(int index, Object element) { Dice.called("addAt"); super.add(index, element); }
        public Object get(int index) { Dice.called("get"); return super.get(index); }
        public Object set(int index, Object element) { Dice.called("set"); return super.set(index, element); }
        public Object remove(int index) { Dice.called("removeAt"); return super.remove(index); }
        public int indexOf(Object element) { Dice.called("indexOf"); return super.indexOf(element); }
        public void clear() { Dice.called("clear"); super.clear(); }
        public Iterator<Object> iterator() { Dice.called("iterator"); return super.iterator(); }
    }

    static final class SpyLinks extends LinkedList<Object> {
        public boolean add(Object element) { Dice.called("add"); return super.add(element); }
        public void add(int index, Object element) { Dice.called("addAt"); super.add(index, element); }
        public void addFirst(Object element) { Dice.called("addFirst"); super.addFirst(element); }
        public Object get(int index) { Dice.called("get"); return super.get(index); }
        public Object set(int index, Object element) { Dice.called("set"); return super.set(index, element); }
        public Object remove(int index) { Dice.called("removeAt"); return super.remove(index); }
        public Object pollFirst() { Dice.called("pollFirst"); return super.pollFirst(); }
        public Object peekFirst() { Dice.called("peekFirst"); return super.peekFirst(); }
        public void clear() { Dice.called("clear"); super.clear(); }
    }

    static final class SpySet extends HashSet<Object> {
        public boolean add(Object element) { Dice.called("add"); return super.add(element); }
        public boolean remove(Object element) { Dice.called("remove"); return super.remove(element); }
        public boolean contains(Object element) { Dice.called("contains"); return super.contains(element); }
        public void clear() { Dice.called("clear"); super.clear(); }
        public Iterator<Object> iterator() { Dice.called("iterator"); return super.iterator(); }
    }

    static final class SpyMap extends LinkedHashMap<Object, Object> {
        public Object put(Object key, Object value) { Dice.called("put"); return super.put(key, value); }
        public Object get(Object key) { Dice.called("get"); return super.get(key); }
        public Object remove(Object key) { Dice.called("remove"); return super.remove(key); }
        public boolean containsKey(Object key) { Dice.called("containsKey"); return super.containsKey(key); }
        public void clear() { Dice.called("clear"); super.clear(); }

        protected boolean removeEldestEntry(Map.Entry<Object, Object> eldest) {
            Dice.called("eldest " + Dice.show(eldest));
            return size() > 4;
        }
    }
}
