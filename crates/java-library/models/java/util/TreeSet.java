package java.util;

import hushflow.KeySet;

public class TreeSet<E> extends KeySet<E> implements NavigableSet<E>, Cloneable, java.io.Serializable {
    public TreeSet() { super(new TreeMap<E, Object>()); }
    public TreeSet(Comparator<? super E> order) { super(new TreeMap<E, Object>(order)); }

    public TreeSet(Collection<? extends E> others) {
        this();
        addAll(others);
    }

    public TreeSet(SortedSet<E> others) {
        this(others.comparator());
        addAll(others);
    }

    public boolean addAll(Collection<? extends E> others) {
        if (isEmpty()) others.size();
        return super.addAll(others);
    }

    private TreeMap<E, Object> tree() { return (TreeMap<E, Object>) $map(); }

    public Comparator<? super E> comparator() { return tree().comparator(); }
    public E first() { return tree().firstKey(); }
    public E last() { return tree().lastKey(); }
    public E lower(E element) { return tree().lowerKey(element); }
    public E floor(E element) { return tree().floorKey(element); }
    public E ceiling(E element) { return tree().ceilingKey(element); }
    public E higher(E element) { return tree().higherKey(element); }
    public E pollFirst() { return isEmpty() ? null : tree().pollFirstEntry().getKey(); }
}
