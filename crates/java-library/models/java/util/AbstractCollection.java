package java.util;

import hushflow.*;

public abstract class AbstractCollection<E> implements Collection<E> {
    protected AbstractCollection() {}

    public abstract Iterator<E> iterator();
    public abstract int size();

    public boolean isEmpty() { return size() == 0; }
    public boolean add(E element) { throw new UnsupportedOperationException(); }
    public boolean contains(Object element) { return find(element) != null; }
    public Object[] toArray() {
        int size = $length();
        return filled(new Object[size], size);
    }

    public boolean removeAll(Collection<?> others) { return $keep(others, false); }
    public boolean retainAll(Collection<?> others) { return $keep(others, true); }

    /** An iterator that has just given an equal element, or null. */
    private Iterator<E> find(Object element) {
        for (Iterator<E> each = iterator(); each.hasNext(); ) {
            if ($finds(element, each.next())) return each;
        }
        return null;
    }

    public boolean $finds(Object sought, E held) { return Support.matches(sought, held); }

    public boolean remove(Object element) {
        Iterator<E> found = find(element);
        if (found != null) found.remove();
        return found != null;
    }

    public <T> T[] toArray(T[] array) {
        int size = $length();
        Object[] filled = filled(array.length < size ? (Object[]) Classes.resized(array, size) : array, size);
        if (array.length > size) array[size] = null;
        return (T[]) filled;
    }

    /** The real method makes up for a size that is not the number of elements, as only a user's can be. */
    private Object[] filled(Object[] array, int size) {
        int count = 0;
        for (Iterator<E> each = $walk(); each.hasNext(); ) {
            if (count == size) Run.skipsOverride(this, "size");
            Support.store(array, count++, $exported(each.next()));
        }
        if (count != size) Run.skipsOverride(this, "size");
        return array;
    }

    /** The size by which an array is made. */
    public int $length() { return size(); }

    /** What stands for an element in an array. */
    public Object $exported(E element) { return element; }

    public boolean containsAll(Collection<?> others) {
        for (Object other : others) {
            if (!contains(other)) return false;
        }
        return true;
    }

    public boolean addAll(Collection<? extends E> others) {
        boolean changed = false;
        for (E other : others) changed |= add(other);
        return changed;
    }

    /** Keeps the elements that the others have, or those that they lack. */
    public boolean $keep(Collection<?> others, boolean shared) {
        Objects.requireNonNull(others);
        boolean changed = false;
        for (Iterator<E> each = iterator(); each.hasNext(); ) {
            if (others.contains(each.next()) != shared) {
                each.remove();
                changed = true;
            }
        }
        return changed;
    }

    public void clear() {
        for (Iterator<E> each = iterator(); each.hasNext(); each.remove()) each.next();
    }

    public String toString() {
        Iterator<E> each = iterator();
        if (!each.hasNext()) return "[]";
        String text = "[";
        boolean more = true;
        while (more) {
            E element = each.next();
            text = Text.concat(text, element == this ? "(this Collection)" : Support.text(element));
            more = each.hasNext();
            text = Text.concat(text, more ? ", " : "]");
        }
        return Text.fresh(text);
    }
}
