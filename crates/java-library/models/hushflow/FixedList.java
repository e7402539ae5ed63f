package hushflow;

import java.util.*;
import java.util.function.UnaryOperator;

/** What {@code List.of} and {@code Stream.toList} give. Java has three classes for these, and they differ. */
public abstract class FixedList<E> extends Fixed<E> implements List<E>, RandomAccess {
    private static final List<Object> NONE = new Many<>();

    private int size;
    private boolean takesNull;

    private FixedList() { Cells.clearItem(this); }

    /** One or two elements. */
    private static final class Few<E> extends FixedList<E> implements java.io.Serializable {
        RuntimeException badIndex(int index) { return badPosition(index); }
        boolean matches(Object sought, E element) { return sought.equals(element); }
    }

    private static final class Many<E> extends FixedList<E> implements java.io.Serializable {
        RuntimeException badIndex(int index) { return (RuntimeException) Support.badIndex(index, size()); }
    }

    /** A sublist. Since nothing changes, a copy will do. */
    private static final class Part<E> extends FixedList<E> {
        RuntimeException badIndex(int index) { return new IndexOutOfBoundsException(Support.outOfBounds(index,
                size())); }
    }

    public static <E> List<E> of(Object[] elements) {
        if (elements.length == 0) return (List<E>) NONE;
        FixedList<E> list = elements.length <= 2 ? new Few<E>() : new Many<E>();
        for (int i = 0; i < elements.length; i++) list.append(Objects.requireNonNull(elements[i]));
        return list;
    }

    public static <E> List<E> copyOf(Collection<? extends E> others) {
        boolean already = others instanceof FixedList<?> list && !list.takesNull && !(list instanceof Part);
        return already ? (List<E>) others : of(others.toArray());
    }

    /** A copy that may hold null, as the result of a stream is. */
    public static <E> List<E> gathered(List<E> elements) {
        if (elements.isEmpty()) return (List<E>) Nothing.GATHERED;
        FixedList<E> list = takingNull();
        for (int i = 0; i < elements.size(); i++) list.append(elements.get(i));
        return list;
    }

    private static <E> FixedList<E> takingNull() {
        FixedList<E> list = new Many<>();
        list.takesNull = true;
        return list;
    }

    private static final class Nothing {
        static final List<Object> GATHERED = takingNull();
    }

    private void append(Object element) { Cells.setItem(this, size++, element); }
    private E at(int index) { return (E) Cells.item(this, index); }

    abstract RuntimeException badIndex(int index);

    final RuntimeException badPosition(int index) {
        return new IndexOutOfBoundsException("Index: " + index + " Size: " + size);
    }

    boolean matches(Object sought, E element) { return Objects.equals(sought, element); }

    public int size() {
        Run.assume(size >= 0);
        return size;
    }

    public E get(int index) {
        if (index < 0 || index >= size) throw badIndex(index);
        return at(index);
    }

    public int indexOf(Object element) {
        if (!takesNull) Objects.requireNonNull(element);
        for (int i = 0; i < size; i++) {
            if (matches(element, at(i))) return i;
        }
        return -1;
    }

    public int lastIndexOf(Object element) {
        if (!takesNull) Objects.requireNonNull(element);
        for (int i = size() - 1; i >= 0; i--) {
            if (matches(element, at(i))) return i;
        }
        return -1;
    }

    public List<E> subList(int from, int to) {
        SubList.checkRange(from, to, size());
        FixedList<E> part = new Part<>();
        part.takesNull = takesNull;
        for (int i = from; i < to; i++) part.append(at(i));
        return part;
    }

    public boolean equals(Object other) {
        if (other == this) return true;
        if (!(other instanceof List<?> list)) return false;
        Iterator<?> theirs = list.iterator();
        for (int i = 0; i < size; i++) {
            if (!theirs.hasNext() || !Objects.equals(at(i), theirs.next())) return false;
        }
        return !theirs.hasNext();
    }

    public int hashCode() {
        int hash = 1;
        for (int i = 0; i < size; i++) hash = 31 * hash + Objects.hashCode(at(i));
        return hash;
    }

    public boolean contains(Object element) { return indexOf(element) >= 0; }
    public Iterator<E> iterator() { return listIterator(0); }
    public ListIterator<E> listIterator() { return listIterator(0); }
    public E set(int index, E element) { throw new UnsupportedOperationException(); }
    public E remove(int index) { throw new UnsupportedOperationException(); }
    public E removeFirst() { return remove(0); }
    public E removeLast() { return remove(0); }
    public void add(int index, E element) { ReadOnly.refuse(); }
    public boolean addAll(int index, Collection<? extends E> others) { return ReadOnly.refuse(); }
    public void replaceAll(UnaryOperator<E> change) { ReadOnly.refuse(); }
    public void sort(Comparator<? super E> order) { ReadOnly.refuse(); }

    public ListIterator<E> listIterator(int index) {
        if (index < 0 || index > size()) throw badPosition(index);
        return new ListIterator<E>() {
            private int next = index;

            public boolean hasNext() { return next < size; }
            public boolean hasPrevious() { return next > 0; }
            public int nextIndex() { return next; }
            public int previousIndex() { return next - 1; }
            public void set(E element) { ReadOnly.refuse(); }
            public void add(E element) { ReadOnly.refuse(); }
            public void remove() { ReadOnly.refuse(); }

            public E next() {
                if (!hasNext()) throw new NoSuchElementException();
                return at(next++);
            }

            public E previous() {
                if (!hasPrevious()) throw new NoSuchElementException();
                return at(--next);
            }
        };
    }
}
