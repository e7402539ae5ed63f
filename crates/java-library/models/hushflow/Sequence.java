package hushflow;

import java.util.*;
import java.util.function.Consumer;
import java.util.function.Predicate;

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
    private void put(int index, Object element) { Cells.setItem(this, first + index, element); }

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
        put(0, element);
        resize($size() + 1);
    }

    public final void $addLast(E element) {
        put(size, element);
        resize($size() + 1);
    }

    public final E $removeFirst() {
        E old = $get(0);
        put(0, null);
        first++;
        resize(size - 1);
        return old;
    }

    public final E $removeLast() {
        E old = $get(size - 1);
        put(size - 1, null);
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
            for (int i = size - 1; i >= index; i--) put(i + count, $at(i));
        }
        resize(size + count);
    }

    public final E $remove(int index) {
        E old = checked(index);
        if (index == 0) return $removeFirst();
        if (index < size - 1) {
            for (int i = index + 1; i < size; i++) put(i - 1, $at(i));
        }
        $removeLast();
        return old;
    }

    public final boolean $insert(int index, Object[] elements) {
        open(index, elements.length);
        for (int i = 0; i < elements.length; i++) put(index + i, elements[i]);
        return elements.length > 0;
    }

    public int size() { return $size(); }
    public boolean isEmpty() { return size == 0; }
    public E get(int index) { return checked(index); }
    public E remove(int index) { return $remove(index); }
    public boolean contains(Object element) { return indexOf(element) >= 0; }
    public boolean addAll(Collection<? extends E> others) { return $insert($size(), others.toArray()); }
    public Object[] toArray() { return copiedTo(new Object[$size()]); }

    public boolean add(E element) {
        $addLast(element);
        return true;
    }

    public void add(int index, E element) {
        $checkPosition(index);
        open(index, 1);
        put(index, element);
    }

    public boolean addAll(int index, Collection<? extends E> others) {
        $checkPosition(index);
        return $insert(index, others.toArray());
    }

    public E set(int index, E element) {
        E old = checked(index);
        put(index, element);
        return old;
    }

    public boolean remove(Object element) {
        for (int i = 0; i < size; i++) {
            if (Support.matches(element, $at(i))) {
                $remove(i);
                return true;
            }
        }
        return false;
    }

    public void clear() {
        Cells.clearItem(this);
        first = 0;
        resize(0);
    }

    public <T> T[] toArray(T[] array) {
        if (array.length > $size()) array[size] = null;
        return (T[]) copiedTo(array.length < size ? (Object[]) Classes.resized(array, size) : array);
    }

    private Object[] copiedTo(Object[] array) {
        for (int i = 0; i < size; i++) array[i] = $at(i);
        return array;
    }

    /** Asks about every element before it removes any. */
    public final boolean $removeIf(Predicate<? super E> unwanted) {
        Objects.requireNonNull(unwanted);
        int changes = modCount;
        int count = $size();
        int kept = 0;
        Object keep = new Object();
        for (int i = 0; i < count; i++) {
            if (!unwanted.test($at(i))) Cells.setItem(keep, kept++, $at(i));
        }
        $check(changes);
        if (kept == count) return false;
        Cells.clearItem(this);
        for (int i = 0; i < kept; i++) put(i, Cells.item(keep, i));
        resize(kept);
        return true;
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
        copy.clear();
        for (int i = 0; i < size; i++) copy.$addLast($at(i));
        return copy;
    }
}
