package hushflow;

import java.util.Comparator;

/** Two shared objects: the natural order, and its reverse. */
public final class NaturalOrder<T> implements Comparator<T>, java.io.Serializable {
    private NaturalOrder() {}

    public static <T> Comparator<T> of(boolean rises) {
        return (Comparator<T>) Values.shared("hushflow.NaturalOrder", rises ? 0 : 1);
    }

    private boolean rises() { return Values.bits(this) == 0; }

    public int compare(T a, T b) { return rises() ? Sorting.compare(null, a, b) : Sorting.compare(null, b, a); }
    public Comparator<T> reversed() { return of(!rises()); }
}
