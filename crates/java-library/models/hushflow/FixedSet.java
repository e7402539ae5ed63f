package hushflow;

import java.util.*;

/** What {@code Set.of} gives. */
public final class FixedSet<E> extends Fixed<E> implements Set<E>, java.io.Serializable {
    private final Probed<E, Object> table;

    private FixedSet(Object[] elements) {
        table = new Probed<>(elements.length <= 2 ? 0 : 2 * elements.length);
        for (int i = 0; i < elements.length; i++) {
            if (elements.length == 1 || elements.length == 2 && i == 1) Objects.requireNonNull(elements[i]);
            if (table.fill((E) elements[i], table)) continue;
            throw new IllegalArgumentException("duplicate element: " + elements[elements.length == 2 ? 0 : i]);
        }
    }

    public static <E> Set<E> of(Object[] elements) {
        return elements.length == 0 ? (Set<E>) None.ONLY : new FixedSet<>(elements);
    }

    private static final class None {
        static final Set<Object> ONLY = new FixedSet<>(new Object[0]);
    }

    public int size() { return table.size(); }
    public int hashCode() { return table.keySet().hashCode(); }

    public boolean contains(Object element) {
        if (size() == 0 || size() > 2) Objects.requireNonNull(element);
        return table.containsKey(element);
    }

    public boolean equals(Object other) {
        if (other == this) return true;
        if (!(other instanceof Set<?> set) || set.size() != size()) return false;
        for (Object element : set) {
            if (element == null || !contains(element)) return false;
        }
        return true;
    }

    public Iterator<E> iterator() {
        Iterator<E> each = table.keySet().iterator();
        return new Iterator<E>() {
            public boolean hasNext() { return each.hasNext(); }
            public E next() { return each.next(); }
        };
    }
}
