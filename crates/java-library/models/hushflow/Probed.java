package hushflow;

/**
 * The table under {@code Set.of} and {@code Map.of}. A key takes the first free place from its hash
 * code on, and a search asks {@code equals} about each key that it passes, whatever that one's hash
 * code. Each start of a JVM picks another order of iteration.
 */
final class Probed<K, V> extends Hashed<K, V> {
    /** Zero if the keys are so few that they are only compared. */
    private final int places;

    Probed(int places) {
        this.places = places;
        $forgetOrder(Unknown.of("salt"));
    }

    /** Whether {@code equals} is the library's, so that the slot tells all. */
    static boolean isPlain(Object key) {
        return key instanceof Enum || !Classes.inheritsHashCode(key) && key.$slot() != null;
    }

    /** False if the key is there already. */
    boolean fill(K key, V value) {
        if (places > 0) return $put(key, value) == null;
        if ($count() == 1 && $key(0).equals(key)) return false;
        $putAbsent(new Object(), key, value);
        return true;
    }

    public int $hash(Object key) { return places == 0 ? 0 : key.hashCode(); }
    public Object $lookUp(Object key) { return $find(key, $hash(key)); }

    public Object $find(Object key, int hash) {
        if (!Values.isNew(this)) Support.noWitness();
        if (places == 0) {
            if ($count() > 0 && key.equals($key(0))) return Cells.slot(this, 0);
            return $count() > 1 && $key(1).equals(key) ? Cells.slot(this, 1) : new Object();
        }
        if (isPlain(key)) return key.$slot();
        Object taken = new Object();
        Cells.clearRank(taken);
        for (int i = 0; i < $count(); i++) {
            int place = Math.floorMod(Cells.number(this, i), places);
            for (int passed = 0; passed < i && Cells.rank(taken, place) != 0; passed++) place = (place + 1) % places;
            Cells.setRank(taken, place, i + 1);
        }
        int place = Math.floorMod(hash, places);
        for (int passed = 0; passed < $count() && Cells.rank(taken, place) != 0; passed++) {
            int index = Cells.rank(taken, place) - 1;
            if (key.equals($key(index))) return Cells.slot(this, index);
            place = (place + 1) % places;
        }
        return new Object();
    }
}
