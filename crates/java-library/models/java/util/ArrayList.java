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
    public void forEach(Consumer<? super E> action) { $forEach(action); }
    public boolean removeIf(Predicate<? super E> unwanted) { return $removeIf(unwanted); }

    public void sort(Comparator<? super E> order) {
        super.sort(order);
        modCount++;
    }

    public void replaceAll(UnaryOperator<E> change) {
        super.replaceAll(change);
        modCount++;
    }
}
