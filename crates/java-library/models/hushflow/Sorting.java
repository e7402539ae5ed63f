package hushflow;

import java.util.Comparator;

/** A stable sort. Below 32 elements it compares the very pairs that Java 17 does, in their order. */
public final class Sorting {
    private Sorting() {}

    /** A null comparator stands for the natural order. */
    public static int compare(Comparator<?> order, Object a, Object b) {
        return order == null ? ((Comparable<Object>) a).compareTo(b) : ((Comparator<Object>) order).compare(a, b);
    }

    /** Sorts an array or a {@link Sequence} in place, where a comparator that throws leaves its work so far. */
    public static void sort(Object store, int from, int to, Comparator<?> order) {
        if (to - from < 2) return;
        if (to - from >= 32) Support.noWitness();
        boolean falls = compare(order, at(store, from + 1), at(store, from)) < 0;
        int sorted = from + 2;
        while (sorted < to && compare(order, at(store, sorted), at(store, sorted - 1)) < 0 == falls) sorted++;
        for (int i = from, j = sorted - 1; falls && i < j; i++, j--) {
            Object moved = at(store, i);
            put(store, i, at(store, j));
            put(store, j, moved);
        }
        for (; sorted < to; sorted++) {
            Object moved = at(store, sorted);
            int low = from;
            int high = sorted;
            while (low < high) {
                int middle = low + (high - low) / 2;
                if (compare(order, moved, at(store, middle)) < 0) high = middle;
                else low = middle + 1;
            }
            for (int i = sorted; i > low; i--) put(store, i, at(store, i - 1));
            put(store, low, moved);
        }
    }

    private static Object at(Object store, int index) {
        return store instanceof Object[] array ? array[index] : ((Sequence<?>) store).$at(index);
    }

    private static void put(Object store, int index, Object element) {
        if (store instanceof Object[] array) array[index] = element;
        else ((Sequence<?>) store).$put(index, element);
    }
}
