package java.util;

import hushflow.FixedSet;

public interface Set<E> extends Collection<E> {
    static <E> Set<E> of(E only) { return FixedSet.of(new Object[] {only}); }
    static <E> Set<E> of(E... elements) { return FixedSet.of(elements); }

    static <E> Set<E> copyOf(Collection<? extends E> others) {
        return others instanceof FixedSet ? (Set<E>) others : FixedSet.of(new HashSet<E>(others).toArray());
    }
}
