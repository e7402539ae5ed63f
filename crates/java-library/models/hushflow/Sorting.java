package hushflow;

import java.util.Comparator;

/** A stable sort. Below 32 elements it compares the very pairs that Java 17 does, in their order. */
public final class Sorting {
    private Sorting() {}

    /** A null comparator stands for the natural order. */
    public static int compare(Comparator<?> order, Object a, Object b) {
        return order == null ? ((Comparable<Object>) a).compareTo(b) : ((Comparator<Object>) order).compare(a, b);
    }

    public static void sort(Object[] elements, int from, int to, Comparator<?> order) {
        if (to - from < 2) return;
        if (to - from >= 32) Support.noWitness();
        boolean falls = compare(order, elements[from + 1], elements[from]) < 0;
        int sorted = from + 2;
        while (sorted < to && compare(order, elements[sorted], elements[sorted - 1]) < 0 == falls) sorted++;
        for (int i = from, j = sorted - 1; falls && i < j; i++, j--) {
            Object moved = elements[i];
            elements[i] = elements[j];
            elements[j] = moved;
        }
        for (; sorted < to; sorted++) {
            Object moved = elements[sorted];
            int low = from;
            int high = sorted;
            while (low < high) {
                int middle = low + (high - low) / 2;
                if (compare(order, moved, elements[middle]) < 0) high = middle;
                else low = middle + 1;
            }
            for (int i = sorted; i > low; i--) elements[i] = elements[i - 1];
            elements[low] = moved;
        }
    }
}
