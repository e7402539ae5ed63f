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
        int changes = modCount;
        try {
            return get(index);
        } catch (IndexOutOfBoundsException end) {
            $check(changes);
            throw new NoSuchElementException(end);
        }
    }

    public boolean $goesOn(int index) { return index != $size(); }
    public boolean $isArray() { return false; }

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
        for (ListIterator<E> each = listIterator(); each.hasNext(); ) {
            if (Support.matches(element, each.next())) return each.previousIndex();
        }
        return -1;
    }

    public int lastIndexOf(Object element) {
        for (ListIterator<E> each = listIterator(size()); each.hasPrevious(); ) {
            if (Support.matches(element, each.previous())) return each.nextIndex();
        }
        return -1;
    }

    public final void $removeRange(int from, int to) { removeRange(from, to); }

    protected void removeRange(int from, int to) {
        ListIterator<E> each = listIterator(from);
        for (int i = from; i < to; i++) {
            each.next();
            each.remove();
        }
    }

    public List<E> subList(int from, int to) {
        SubList.checkRange(from, to, size());
        return SubList.of(this, null, from, to);
    }

    public boolean equals(Object other) {
        if (other == this) return true;
        if (!(other instanceof List)) return false;
        Iterator<E> mine = listIterator();
        Iterator<?> theirs = ((List<?>) other).listIterator();
        while (mine.hasNext() && theirs.hasNext()) {
            if (!Support.matches(mine.next(), theirs.next())) return false;
        }
        return !mine.hasNext() && !theirs.hasNext();
    }

    public int hashCode() {
        int hash = 1;
        for (E element : this) hash = 31 * hash + Objects.hashCode(element);
        return hash;
    }
}
