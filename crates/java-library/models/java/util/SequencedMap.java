package java.util;

import hushflow.Run;

public interface SequencedMap<K, V> extends Map<K, V> {
    default Entry<K, V> firstEntry() {
        Iterator<Entry<K, V>> each = entrySet().iterator();
        return each.hasNext() ? new AbstractMap.SimpleImmutableEntry<K, V>(each.next()) : null;
    }

    default Entry<K, V> lastEntry() {
        if (!(this instanceof LinkedHashMap)) Run.unsupported("`lastEntry` has no model for this class");
        Entry<K, V> last = null;
        for (Entry<K, V> entry : entrySet()) last = entry;
        return last == null ? null : new AbstractMap.SimpleImmutableEntry<K, V>(last);
    }

    default Entry<K, V> pollFirstEntry() {
        Iterator<Entry<K, V>> each = entrySet().iterator();
        if (!each.hasNext()) return null;
        Entry<K, V> first = new AbstractMap.SimpleImmutableEntry<K, V>(each.next());
        each.remove();
        return first;
    }
}
