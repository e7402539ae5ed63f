package java.util;

import hushflow.Run;

/** A class with no model of one of these methods must not take a default that would be wrong for it. */
public interface SequencedCollection<E> extends Collection<E> {
    default E getFirst() { return iterator().next(); }
    default E getLast() { return (E) refuse(); }
    default void addFirst(E element) { refuse(); }
    default void addLast(E element) { refuse(); }
    default E removeLast() { return (E) refuse(); }

    default E removeFirst() {
        Iterator<E> each = iterator();
        E first = each.next();
        each.remove();
        return first;
    }

    private static Object refuse() {
        Run.unsupported("this method of a sequenced collection has no model for this class");
        return null;
    }
}
