package java.util;

public class LinkedHashSet<E> extends HashSet<E> implements SequencedSet<E>, Cloneable, java.io.Serializable {
    public LinkedHashSet() { this(16); }
    public LinkedHashSet(int capacity) { this(capacity, 0.75f); }

    public LinkedHashSet(int capacity, float loadFactor) {
        super(new LinkedHashMap<E, Object>(capacity, loadFactor), true);
    }

    public LinkedHashSet(Collection<? extends E> others) {
        this(Math.max(2 * others.size(), 11));
        addAll(others);
    }

    public E getFirst() { return $map().keySet().iterator().next(); }

    public E getLast() {
        Iterator<E> each = $map().keySet().iterator();
        E last = each.next();
        while (each.hasNext()) last = each.next();
        return last;
    }

    public E removeLast() {
        E last = getLast();
        $map().$remove(last);
        return last;
    }
}
