package java.util;

import hushflow.*;

public abstract class AbstractList<E> extends AbstractCollection<E> implements List<E> {
    protected transient int modCount;

    protected AbstractList() {}

    public abstract E get(int index);

    public E set(int index, E element) { throw new UnsupportedOperationException(); }
    public void add(int index, E element) { throw new UnsupportedOperationException(); }
    public E remove(int index) { throw new UnsupportedOperationException(); }
    public void clear() { removeRange(0, size()); }
    public Iterator<E> iterator() { return new Cursor<>(this, 0); }
    public ListIterator<E> listIterator() { return listIterator(0); }

    // The lists of the library read their own storage, whatever a subclass overrides.

    public int $size() { return size(); }

    public E $get(int index) {
        try {
            return get(index);
        } catch (IndexOutOfBoundsException end) {
            throw new NoSuchElementException(end);
        }
    }

    public boolean $goesOn(int index) { return index != $size(); }

    public final int $changes() { return modCount; }
    public boolean $hasChanged(int changes) { return changes != modCount; }
    public long $content(long known) { return Unknown.with(known, modCount); }

    public void $check(int changes) {
        if (changes != modCount) throw new ConcurrentModificationException();
    }

    public void $checkPosition(int index) {
        if (index < 0 || index > $size()) throw new IndexOutOfBoundsException("Index: " + index + ", Size: " + $size());
    }

    public ListIterator<E> listIterator(int index) {
        $checkPosition(index);
        return new ListCursor<>(this, index);
    }

    public boolean add(E element) {
        add(size(), element);
        return true;
    }

    public boolean addAll(int index, Collection<? extends E> others) {
        $checkPosition(index);
        int end = index;
        for (E other : others) add(end++, other);
        return end != index;
    }

    public int indexOf(Object element) {
        for (int i = 0; i < $size(); i++) {
            if (Support.matches(element, $get(i))) return i;
        }
        return -1;
    }

    public int lastIndexOf(Object element) {
        for (int i = $size() - 1; i >= 0; i--) {
            if (Support.matches(element, $get(i))) return i;
        }
        return -1;
    }

    protected void removeRange(int from, int to) {
        for (int i = from; i < to; i++) remove(from);
    }

    public List<E> subList(int from, int to) {
        if (from < 0) throw new IndexOutOfBoundsException("fromIndex = " + from);
        if (to > $size()) throw new IndexOutOfBoundsException("toIndex = " + to);
        if (from > to) throw new IllegalArgumentException("fromIndex(" + from + ") > toIndex(" + to + ")");
        if (this instanceof RandomAccess) return new SubList.Indexed<>(this, from, to - from);
        return new SubList<>(this, from, to - from);
    }

    public boolean equals(Object other) {
        if (other == this) return true;
        if (!(other instanceof List)) return false;
        Iterator<?> theirs = ((List<?>) other).iterator();
        for (int i = 0; i < $size(); i++) {
            if (!theirs.hasNext() || !Support.matches($get(i), theirs.next())) return false;
        }
        return !theirs.hasNext();
    }

    public int hashCode() {
        int hash = 1;
        for (int i = 0; i < $size(); i++) hash = 31 * hash + Objects.hashCode($get(i));
        return hash;
    }
}
