package hushflow;

import java.util.*;

/** A window on a list. */
public class SubList<E> extends AbstractList<E> {
    private final AbstractList<E> whole;
    private final int offset;
    private int size;

    public SubList(AbstractList<E> whole, int offset, int size) {
        this.whole = whole;
        this.offset = offset;
        this.size = size;
        modCount = whole.$changes();
    }

    public int size() {
        whole.$check(modCount);
        return size;
    }

    public boolean $hasChanged(int changes) { return changes != modCount || whole.$hasChanged(modCount); }
    public long $content(long known) { return whole.$content(Unknown.with(Unknown.with(known, offset), size)); }
    public E get(int index) { return whole.get(place(index)); }
    public E set(int index, E element) { return whole.set(place(index), element); }

    public void add(int index, E element) {
        $checkPosition(index);
        whole.add(offset + index, element);
        grown(1);
    }

    public E remove(int index) {
        E old = whole.remove(place(index));
        grown(-1);
        return old;
    }

    private int place(int index) {
        Objects.checkIndex(index, size);
        whole.$check(modCount);
        return offset + index;
    }

    private void grown(int by) {
        size += by;
        modCount = whole.$changes();
    }

    public static final class Indexed<E> extends SubList<E> implements RandomAccess {
        public Indexed(AbstractList<E> whole, int offset, int size) { super(whole, offset, size); }
    }
}
