package hushflow;

import java.util.*;

public class ReadOnlySet<E> extends ReadOnly<E> implements Set<E> {
    public ReadOnlySet(Set<? extends E> inner) { super(inner); }

    public boolean equals(Object other) { return other == this || inner.equals(other); }
    public int hashCode() { return inner.hashCode(); }
}
