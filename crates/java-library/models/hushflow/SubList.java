package hushflow;

import java.util.*;

/** A window on a list. A change through it also reaches the windows that it was cut from. */
public class SubList<E> extends AbstractList<E> {
    protected final AbstractList<E> whole;
    private final SubList<E> outer;
    protected final int offset;
    protected int size;

    /** The bounds are within the outer window, if there is one. */
    protected SubList(AbstractList<E> whole, SubList<E> outer, int from, int to) {
        this.whole = whole;
        this.outer = outer;
        offset = outer == null ? from : outer.offset + from;
        size = to - from;
        modCount = whole.$changes();
    }

    public static <E> List<E> of(AbstractList<E> whole, SubList<E> outer, int from, int to) {
        if (whole instanceof Vector) return new Locked<>(whole, outer, from, to);
        if (whole instanceof RandomAccess) return new Indexed<>(whole, outer, from, to);
        return new SubList<>(whole, outer, from, to);
    }

    public static void checkRange(int from, int to, int size) {
        if (from < 0) throw new IndexOutOfBoundsException("fromIndex = " + from);
        if (to > size) throw new IndexOutOfBoundsException("toIndex = " + to);
        if (from > to) throw new IllegalArgumentException("fromIndex(" + from + ") > toIndex(" + to + ")");
    }

    public int size() {
        whole.$check(modCount);
        return size;
    }

    public int $size() { return size; }
    public void $check(int changes) { whole.$check(changes); }
    public boolean $hasChanged(int changes) { return whole.$hasChanged(changes); }
    public long $content(long known) { return whole.$content(Unknown.with(Unknown.with(known, offset), size)); }
    public E get(int index) { return whole.get(place(index)); }
    public E set(int index, E element) { return whole.set(place(index), element); }
    public boolean addAll(Collection<? extends E> others) { return addAll(size, others); }
    public Iterator<E> iterator() { return listIterator(); }

    public void add(int index, E element) {
        $checkPosition(index);
        whole.$check(modCount);
        whole.add(offset + index, element);
        grown(1);
    }

    public boolean addAll(int index, Collection<? extends E> others) {
        $checkPosition(index);
        int count = others.size();
        if (count == 0) return false;
        whole.$check(modCount);
        whole.addAll(offset + index, others);
        grown(count);
        return true;
    }

    public E remove(int index) {
        E old = whole.remove(place(index));
        grown(-1);
        return old;
    }

    protected void removeRange(int from, int to) {
        whole.$check(modCount);
        whole.$removeRange(offset + from, offset + to);
        grown(from - to);
    }

    public List<E> subList(int from, int to) {
        checkRange(from, to, size);
        if ($hasChanged(modCount)) Run.unsupported("a sublist of a sublist whose list has changed has no model");
        return of(whole, this, from, to);
    }

    private int place(int index) {
        Objects.checkIndex(index, size);
        whole.$check(modCount);
        return offset + index;
    }

    protected final void grown(int by) {
        for (SubList<E> window = this; window != null; window = window.outer) {
            window.size += by;
            window.modCount = whole.$changes();
        }
    }

    public ListIterator<E> listIterator(int index) {
        whole.$check(modCount);
        $checkPosition(index);
        ListIterator<E> each = whole.listIterator(offset + index);
        return new ListIterator<E>() {
            public boolean hasNext() { return nextIndex() < size; }
            public boolean hasPrevious() { return previousIndex() >= 0; }
            public int nextIndex() { return each.nextIndex() - offset; }
            public int previousIndex() { return each.previousIndex() - offset; }
            public void set(E element) { each.set(element); }
            public void add(E element) { each.add(element); grown(1); }
            public void remove() { each.remove(); grown(-1); }
            public boolean $isStale() { return each.$isStale(); }
            public long $content(long known) { return each.$content(Unknown.with(known, size)); }

            public E next() {
                if (!hasNext()) throw new NoSuchElementException();
                return each.next();
            }

            public E previous() {
                if (!hasPrevious()) throw new NoSuchElementException();
                return each.previous();
            }
        };
    }

    private static class Indexed<E> extends SubList<E> implements RandomAccess {
        Indexed(AbstractList<E> whole, SubList<E> outer, int from, int to) { super(whole, outer, from, to); }
    }

    private static final class Locked<E> extends Indexed<E> implements java.io.Serializable {
        Locked(AbstractList<E> whole, SubList<E> outer, int from, int to) { super(whole, outer, from, to); }
    }
}
