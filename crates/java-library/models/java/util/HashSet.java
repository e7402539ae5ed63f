package java.util;

import hushflow.KeySet;

public class HashSet<E> extends KeySet<E> implements Set<E>, Cloneable, java.io.Serializable {
    HashSet(HashMap<E, Object> map, boolean linked) { super(map); }

    public HashSet() { super(new HashMap<>()); }
    public HashSet(int capacity) { super(new HashMap<>(capacity)); }
    public HashSet(int capacity, float loadFactor) { super(new HashMap<>(capacity, loadFactor)); }

    public HashSet(Collection<? extends E> others) {
        this(Math.max(others.size() * 4 / 3 + 1, 16));
        addAll(others);
    }
}
