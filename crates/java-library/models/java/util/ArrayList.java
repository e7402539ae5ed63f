package java.util;

import hushflow.*;
import java.util.function.*;

public class ArrayList<E> extends Sequence<E> implements List<E>, RandomAccess, Cloneable, java.io.Serializable {
    private boolean mayHaveGrown;

    public ArrayList() {}
    public ArrayList(Collection<? extends E> others) { $insert(0, others.toArray()); }

    public ArrayList(int capacity) {
        if (capacity < 0) throw new IllegalArgumentException("Illegal Capacity: " + capacity);
        $sizes = Unknown.with(1, capacity);
    }

    /** Whether this disturbs an iterator depends on the capacity. A witness takes it to, and may not rely on that. */
    public void ensureCapacity(int capacity) {
        $sizes = Unknown.with($sizes, capacity + (1L << 32));
        if (!Unknown.mishapOf($sizes)) modCount++;
        mayHaveGrown = true;
    }

    public void $check(int changes) {
        if (changes != modCount && mayHaveGrown) Support.noWitness();
        super.$check(changes);
    }

    public void trimToSize() {
        $sizes = Unknown.with($sizes, -1);
        modCount++;
    }

    public E getFirst() { return $get(0); }
    public E getLast() { return $get($size() - 1); }
    public E removeFirst() { return $removeFirst(); }
    public E removeLast() { return $removeLast(); }
    public boolean $isArray() { return true; }
    public void forEach(Consumer<? super E> action) { $forEach(action); }
    public boolean removeIf(Predicate<? super E> unwanted) { return $removeIf(unwanted, 0, $size()); }
    public boolean $keep(Collection<?> others, boolean shared) { return keep(others, shared, 0, $size()); }
    public ListIterator<E> listIterator() { return new ListCursor<>(this, 0); }
    public void sort(Comparator<? super E> order) { $sort(order); }
    public int hashCode() { return hash(0, $size()); }

    public void replaceAll(UnaryOperator<E> change) {
        $replaceAll(change, 0, $size());
        modCount++;
    }

    protected void removeRange(int from, int to) {
        if (from < 0 || from > to || to > $size()) Run.unsupported("a range outside its list has no model");
        $cut(from, to);
    }

    public boolean equals(Object other) {
        if (other == this) return true;
        if (!(other instanceof List<?> list)) return false;
        return (other.getClass() != ArrayList.class || list.size() == $size()) && holds(list, 0, $size());
    }

    private boolean holds(List<?> other, int from, int to) {
        int changes = modCount;
        Iterator<?> theirs = other.iterator();
        for (int i = from; i < to; i++) {
            boolean same = theirs.hasNext() && Objects.equals($at(i), theirs.next());
            $undisturbed(changes);
            if (theirs.$isStale()) Run.unsupported("changing a list while it is compared has no model");
            if (!same) return false;
        }
        return !theirs.hasNext();
    }

    private int hash(int from, int to) {
        int changes = modCount;
        int hash = 1;
        for (int i = from; i < to; i++) {
            hash = 31 * hash + Objects.hashCode($at(i));
            $undisturbed(changes);
        }
        return hash;
    }

    /**
     * Moves elements up as it goes, but counts the change only at its end, so the others may be a view of this
     * list.
     */
    private boolean keep(Collection<?> others, boolean shared, int from, int to) {
        Objects.requireNonNull(others);
        int changes = modCount;
        int kept = from;
        int asked = from;
        try {
            for (; asked < to; asked++) {
                E element = $at(asked);
                boolean stays = others.contains(element) == shared;
                $undisturbed(changes);
                if (stays && kept++ < asked) $put(kept - 1, element);
            }
        } finally {
            if (kept < asked) $cut(kept, asked);
        }
        return kept < to;
    }

    public List<E> subList(int from, int to) {
        Run.skipsOverride(this, "get");
        Run.skipsOverride(this, "set");
        SubList.checkRange(from, to, $size());
        return new Slice(null, from, to);
    }

    /** Its bulk operations are those of the list, on a range. */
    private final class Slice extends SubList<E> implements RandomAccess {
        Slice(Slice outer, int from, int to) {
            super(ArrayList.this, outer, from, to);
            if (outer != null) modCount = outer.modCount;
        }

        /** Many operations look for a change only after their work, or never. */
        private int start() {
            if ($hasChanged(modCount)) Run.unsupported("this use of a sublist whose list has changed has no model");
            return offset;
        }

        private boolean shrunk(int before) {
            grown(whole.$size() - before);
            return true;
        }

        public boolean $isArray() { return true; }
        public boolean contains(Object element) { return indexOf(element) >= 0; }
        public int indexOf(Object element) { return $find(element, start(), offset + size); }
        public int lastIndexOf(Object element) { return $findLast(element, start(), offset + size); }
        public int hashCode() { return hash(start(), offset + size); }
        public void replaceAll(UnaryOperator<E> change) { $replaceAll(change, start(), offset + size); }

        public boolean equals(Object other) {
            return other == this || other instanceof List<?> list && holds(list, start(), offset + size);
        }

        public E $get(int index) {
            if (index < 0 || index >= size) throw new NoSuchElementException();
            return $at(offset + index);
        }

        public Iterator<E> $walk() {
            start();
            return iterator();
        }

        public boolean $keep(Collection<?> others, boolean shared) {
            whole.$check(modCount);
            int before = whole.$size();
            return keep(others, shared, offset, offset + size) && shrunk(before);
        }

        public boolean removeIf(Predicate<? super E> unwanted) {
            whole.$check(modCount);
            int before = whole.$size();
            return $removeIf(unwanted, offset, offset + size) && shrunk(before);
        }

        public ListIterator<E> listIterator(int index) {
            whole.$check(modCount);
            $checkPosition(index);
            return new ListCursor<>(this, index);
        }

        public List<E> subList(int from, int to) {
            checkRange(from, to, size);
            return new Slice(this, from, to);
        }
    }
}
