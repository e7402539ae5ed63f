package hushflow;

import java.util.Comparator;

public final class ReversedOrder<T> implements Comparator<T>, java.io.Serializable {
    private final Comparator<T> order;

    public ReversedOrder(Comparator<T> order) { this.order = order; }

    public int compare(T a, T b) { return order.compare(b, a); }
    public Comparator<T> reversed() { return order; }
    public int hashCode() { return order.hashCode() ^ Integer.MIN_VALUE; }

    public boolean equals(Object other) {
        return other == this || other instanceof ReversedOrder<?> reversed && order.equals(reversed.order);
    }
}
