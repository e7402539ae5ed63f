package java.util;

import hushflow.Run;

public class LinkedHashMap<K, V> extends HashMap<K, V> implements SequencedMap<K, V> {
    public LinkedHashMap() {}
    public LinkedHashMap(int capacity) { super(capacity); }
    public LinkedHashMap(int capacity, float loadFactor) { super(capacity, loadFactor); }
    public LinkedHashMap(Map<? extends K, ? extends V> others) { super(others); }

    public LinkedHashMap(int capacity, float loadFactor, boolean accessOrder) {
        super(capacity, loadFactor);
        if (accessOrder) Run.unsupported("a LinkedHashMap in access order has no model");
    }

    protected boolean removeEldestEntry(Map.Entry<K, V> eldest) { return false; }

    public void $inserted(int hash, boolean computed) {
        super.$inserted(hash, computed);
        if (getClass() == LinkedHashMap.class || isFilling) return;
        Map.Entry<K, V> eldest = $entry($after(-1));
        if (removeEldestEntry(eldest)) $remove(eldest.getKey());
    }

    public int $after(int index) {
        int next = index + 1;
        if ($size() != $count()) {
            while (next < $count() && !$isLive(next)) next++;
        }
        return next;
    }
}
