package hushflow;

import java.util.*;

/** A set that is the keys of a map of its own. */
public abstract class KeySet<E> extends AbstractSet<E> implements Cloneable, java.io.Serializable {
    private Keyed<E, Object> map;

    protected KeySet(Keyed<E, Object> map) { this.map = map; }

    public final Keyed<E, Object> $map() { return map; }

    public int size() { return map.$size(); }
    public int $length() { return map.$size(); }
    public boolean contains(Object element) { return map.containsKey(element); }
    public boolean add(E element) { return map.put(element, "") == null; }
    public boolean remove(Object element) { return map.$remove(element); }
    public void clear() { map.clear(); }
    public boolean isEmpty() { return map.$size() == 0; }
    public Iterator<E> iterator() { return $walk(); }
    public Iterator<E> $walk() { return map.keySet().iterator(); }

    public Object clone() {
        KeySet<E> copy = (KeySet<E>) Classes.copy(this);
        copy.map = (Keyed<E, Object>) (map instanceof TreeMap ? ((TreeMap<?, ?>) map).clone()
                : ((HashMap<?, ?>) map).clone());
        return copy;
    }
}
