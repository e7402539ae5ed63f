package java.util;

import hushflow.*;
import java.util.function.*;

public class ArrayList<E> extends Sequence<E> implements List<E>, RandomAccess, Cloneable, java.io.Serializable {
    private boolean mayHaveGrown;

    public ArrayList() {}
    public ArrayList(Collection<? extends E> others) { $insert(0, others.toArray()); }

    public ArrayList(int capacity) {
        if (capacity < 0) throw new IllegalArgumentException("Illegal Capacity: " + capacity);
    }

    /** Whether this disturbs an iterator depends on the capacity, which is not modelled. */
    public void ensureCapacity(int capacity) {
        modCount++;
        mayHaveGrown = true;
    }

    public void $check(int changes) {
        if (mayHaveGrown && changes != modCount) Run.unsupported("the capacity of an ArrayList has no model");
        super.$check(changes);
    }

    public void trimToSize() { modCount++; }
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
