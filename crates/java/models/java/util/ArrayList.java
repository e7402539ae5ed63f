package java.util;

import hushflow.Sequence;
import java.util.function.*;

public class ArrayList<E> extends Sequence<E> implements List<E>, RandomAccess, Cloneable, java.io.Serializable {
    public ArrayList() {}
    public ArrayList(Collection<? extends E> others) { $insert(0, others.toArray()); }

    public ArrayList(int capacity) {
        if (capacity < 0) throw new IllegalArgumentException("Illegal Capacity: " + capacity);
    }

    public void ensureCapacity(int capacity) {}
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
