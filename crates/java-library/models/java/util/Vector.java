package java.util;

import hushflow.*;
import java.util.function.*;

public class Vector<E> extends Sequence<E> implements List<E>, RandomAccess, Cloneable, java.io.Serializable {
    public Vector() {}
    public Vector(Collection<? extends E> others) { $insert(0, others.toArray()); }

    public Vector(int capacity) {
        if (capacity < 0) throw new IllegalArgumentException("Illegal Capacity: " + capacity);
        $sizes = Unknown.with(1, capacity);
    }

    /** The message may show the capacity, which depends on every size that the vector has had. */
    public RuntimeException $badIndex(int index) {
        return new ArrayIndexOutOfBoundsException(Support.message("vector", Unknown.with(index, $sizes), $size()));
    }

    public void $checkPosition(int index) {
        if (index < 0 || index > $size()) throw $badIndex(index);
    }

    public ListIterator<E> listIterator(int index) {
        if (index < 0 || index > $size()) throw new IndexOutOfBoundsException("Index: " + index);
        return new ListCursor<>(this, index);
    }

    public void addElement(E element) { $addLast(element); }
    public E elementAt(int index) { return get(index); }
    public E firstElement() { return $get(0); }
    public E lastElement() { return $get($size() - 1); }
    public void setElementAt(E element, int index) { set(index, element); }
    public void removeElementAt(int index) { $remove(index); }
    public void removeAllElements() { clear(); }
    public void forEach(Consumer<? super E> action) { $forEach(action); }
    public boolean removeIf(Predicate<? super E> unwanted) { return $removeIf(unwanted, 0, $size()); }
    public void sort(Comparator<? super E> order) { $sort(order); }
    public boolean $isArray() { return true; }
    protected void removeRange(int from, int to) { $cut(from, to); }

    public void replaceAll(UnaryOperator<E> change) {
        $replaceAll(change, 0, $size());
        modCount++;
    }

    public boolean $keep(Collection<?> others, boolean shared) {
        Objects.requireNonNull(others);
        return $removeIf(element -> others.contains(element) != shared, 0, $size());
    }

    // These count as a change even if they come to nothing.

    public E remove(int index) {
        modCount++;
        return $remove(index);
    }

    public boolean remove(Object element) {
        modCount++;
        return super.remove(element);
    }

    public Enumeration<E> elements() {
        return new Enumeration<E>() {
            private int next;

            public boolean hasMoreElements() { return next < $size(); }

            public E nextElement() {
                if (!hasMoreElements()) throw new NoSuchElementException("Vector Enumeration");
                return $at(next++);
            }
        };
    }

    public int capacity() {
        Run.unsupported("the capacity of a Vector has no model");
        return 0;
    }
}
