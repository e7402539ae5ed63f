package hushflow;

import java.util.*;

public class ReadOnlySet<E> extends ReadOnly<E> implements Set<E> {
    public ReadOnlySet(Set<? extends E> inner, boolean isValue) { super(inner, isValue); }

    public static <E> Set<E> ofValues(Object[] elements, boolean distinct) {
        if (elements.length == 0) return (Set<E>) None.ONLY;
        HashMap<E, Object> map = ReadOnlyMap.shuffled();
        for (int i = 0; i < elements.length; i++) {
            boolean again = map.put((E) Objects.requireNonNull(elements[i]), map) != null;
            if (again && distinct) throw new IllegalArgumentException("duplicate element: " + elements[i]);
        }
        return new ReadOnlySet<>(map.keySet(), true);
    }

    private static final class None {
        static final Set<Object> ONLY = new ReadOnlySet<>(new HashMap<>().keySet(), true);
    }

    public boolean equals(Object other) { return other == this || inner.equals(other); }
    public int hashCode() { return inner.hashCode(); }
}
