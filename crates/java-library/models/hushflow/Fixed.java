package hushflow;

import java.util.*;
import java.util.function.Predicate;

/** A collection that never changes, such as {@code List.of} and {@code Set.of} give. */
abstract class Fixed<E> extends AbstractCollection<E> {
    public boolean add(E element) { return ReadOnly.refuse(); }
    public boolean remove(Object element) { return ReadOnly.refuse(); }
    public boolean addAll(Collection<? extends E> others) { return ReadOnly.refuse(); }
    public boolean $keep(Collection<?> others, boolean shared) { return ReadOnly.refuse(); }
    public boolean removeIf(Predicate<? super E> unwanted) { return ReadOnly.refuse(); }
    public void clear() { ReadOnly.refuse(); }
}
