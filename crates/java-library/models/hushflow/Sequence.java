package hushflow;

import java.util.*;
import java.util.function.*;

/** A list in a table of its own, which grows and shrinks at either end with no loop. */
public abstract class Sequence<E> extends AbstractList<E> implements Cloneable, java.io.Serializable {
    private int first;
    private int size;

    /** Stands for all the sizes that the list has had, on which the capacity of a real one depends. */
    protected long $sizes;

    protected Sequence() { Cells.clearItem(this); }

    public final int $size() {
        Run.assume(size >= 0);
        return size;
    }

    public final E $at(int index) { return (E) Cells.item(this, first + index); }
    public final void $put(int index, Object element) { Cells.setItem(this, first + index, element); }

    public final long $content(long known) {
        return Cells.withItem(Unknown.with(Unknown.with(Unknown.with(known, $sizes), first), size), this);
    }

    public final E $get(int index) {
        if (index < 0 || index >= size) throw new NoSuchElementException();
        return $at(index);
    }

    public RuntimeException $badIndex(int index) {
        return new IndexOutOfBoundsException(Support.outOfBounds(index, size));
    }

    private E checked(int index) {
        if (index < 0 || index >= size) throw $badIndex(index);
        return $at(index);
    }

    public final void $addFirst(E element) {
        first--;
        $put(0, element);
        resize($size() + 1);
    }

    public final void $addLast(E element) {
        $put(size, element);
        resize($size() + 1);
    }

    public final E $removeFirst() {
        E old = $get(0);
        $put(0, null);
        first++;
        resize(size - 1);
        return old;
    }

    public final E $removeLast() {
        E old = $get(size - 1);
        $put(size - 1, null);
        resize(size - 1);
        return old;
    }

    private void resize(int size) {
        this.size = size;
        $sizes = Unknown.with($sizes, size);
        modCount++;
    }

    /** Leaves a gap of this many places at the index. */
    private void open(int index, int count) {
        if (index < size) {
            for (int i = size - 1; i >= index; i--) $put(i + count, $at(i));
        }
        resize(size + count);
    }

    public final E $remove(int index) {
        E old = checked(index);
        if (index == 0) return $removeFirst();
        if (index < size - 1) {
            for (int i = index + 1; i < size; i++) $put(i - 1, $at(i));
        }
        $removeLast();
        return old;
    }

    /** Counts as a change even if the range is empty. */
    public final void $cut(int from, int to) {
        for (int i = to; i < size; i++) $put(i - (to - from), $at(i));
        for (int i = size - (to - from); i < size; i++) $put(i, null);
        resize(size - (to - from));
    }

    /** The real class goes on with what it has read before a call back, and so may miss a change. */
    public final void $undisturbed(int changes) {
        if (changes != modCount) {
            Run.unsupported("changing a collection from within its own bulk operation has no model");
        }
    }

    public final boolean $insert(int index, Object[] elements) {
        open(index, elements.length);
        for (int i = 0; i < elements.length; i++) $put(index + i, elements[i]);
        return elements.length > 0;
    }

    public int size() { return $size(); }
    public boolean isEmpty() { return size == 0; }
    public E get(int index) { return checked(index); }
    public E remove(int index) { return $remove(index); }
    public boolean contains(Object element) { return indexOf(element) >= 0; }
    public int indexOf(Object element) { return $find(element, 0, $size()); }
    public int lastIndexOf(Object element) { return $findLast(element, 0, $size()); }
    public Iterator<E> $walk() { return new Cursor<>(this, 0); }
    public Object[] toArray() { return copiedTo(new Object[$size()]); }

    public boolean addAll(Collection<? extends E> others) {
        Object[] elements = others.toArray();
        return $insert($size(), elements);
    }

    public boolean add(E element) {
        $addLast(element);
        return true;
    }

    public void add(int index, E element) {
        $checkPosition(index);
        open(index, 1);
        $put(index, element);
    }

    public boolean addAll(int index, Collection<? extends E> others) {
        $checkPosition(index);
        int changes = modCount;
        Object[] elements = others.toArray();
        $undisturbed(changes);
        return $insert(index, elements);
    }

    public E set(int index, E element) {
        E old = checked(index);
        $put(index, element);
        return old;
    }

    private boolean matches(Object sought, int index) {
        int changes = modCount;
        boolean found = Support.matches(sought, $at(index));
        $undisturbed(changes);
        return found;
    }

    /** The place of an element within a range, or -1. */
    public final int $find(Object element, int from, int to) {
        for (int i = from; i < to; i++) {
            if (matches(element, i)) return i - from;
        }
        return -1;
    }

    public final int $findLast(Object element, int from, int to) {
        for (int i = to - 1; i >= from; i--) {
            if (matches(element, i)) return i - from;
        }
        return -1;
    }

    public boolean remove(Object element) {
        int index = $find(element, 0, $size());
        if (index >= 0) $remove(index);
        return index >= 0;
    }

    public void clear() { $clear(); }

    public final void $clear() {
        Cells.clearItem(this);
        first = 0;
        resize(0);
    }

    public <T> T[] toArray(T[] array) {
        Object[] filled = copiedTo(array.length < $size() ? (Object[]) Classes.resized(array, size) : array);
        if (array.length > size) array[size] = null;
        return (T[]) filled;
    }

    private Object[] copiedTo(Object[] array) {
        for (int i = 0; i < size; i++) Support.store(array, i, $at(i));
        return array;
    }

    /** Asks about every element of a range before it removes any. */
    public final boolean $removeIf(Predicate<? super E> unwanted, int from, int to) {
        Objects.requireNonNull(unwanted);
        int changes = modCount;
        int kept = from;
        Object places = new Object();
        for (int i = from; i < to; i++) {
            if (!unwanted.test($at(i))) Cells.setNumber(places, kept++, i);
            $undisturbed(changes);
        }
        if (kept == to) return false;
        for (int i = from; i < kept; i++) $put(i, $at(Cells.number(places, i)));
        $cut(kept, to);
        return true;
    }

    public final void $replaceAll(UnaryOperator<E> change, int from, int to) {
        Objects.requireNonNull(change);
        int changes = modCount;
        for (int i = from; i < to; i++) {
            $put(i, change.apply($at(i)));
            $undisturbed(changes);
        }
    }

    public final void $sort(Comparator<? super E> order) {
        int changes = modCount;
        Sorting.sort(this, 0, $size(), (a, b) -> {
            int side = Sorting.compare(order, a, b);
            $undisturbed(changes);
            return side;
        });
        modCount++;
    }

    public final void $forEach(Consumer<? super E> action) {
        Objects.requireNonNull(action);
        int changes = modCount;
        for (int i = 0; i < size; i++) {
            action.accept($at(i));
            $check(changes);
        }
    }

    public Object clone() {
        Sequence<E> copy = (Sequence<E>) Classes.copy(this);
        copy.$clear();
        for (int i = 0; i < size; i++) copy.$addLast($at(i));
        return copy;
    }
}
