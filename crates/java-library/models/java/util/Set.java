package java.util;

import hushflow.ReadOnlySet;

public interface Set<E> extends Collection<E> {
    static <E> Set<E> of(E only) { return ReadOnlySet.ofValues(new Object[] {only}, true); }
    static <E> Set<E> of(E... elements) { return ReadOnlySet.ofValues(elements, true); }

    static <E> Set<E> copyOf(Collection<? extends E> others) {
        return others instanceof ReadOnlySet && ((ReadOnlySet<?>) others).$isValue() ? (Set<E>) others
                : ReadOnlySet.ofValues(others.toArray(), false);
    }
}
