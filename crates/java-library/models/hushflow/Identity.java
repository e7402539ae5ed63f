package hushflow;

/** What a JVM remembers of objects' identities: their hash codes, and the interned strings. */
public final class Identity {
    /** Which objects have asked for a hash code so far. The next code depends on it. */
    private static long history;

    private static final Object HASHES = cleared();
    private static final Object POOL = cleared();

    private Identity() {}

    private static Object cleared() {
        Object table = new Object();
        Cells.clearPosition(table);
        Cells.clearValue(table);
        return table;
    }

    /** Refuses an object that may stand for one with other objects of its class. */
    public static Object kept(Object object) {
        if (Classes.isRecreated(object) && Values.isNew(object)) {
            Run.unsupported("the identity of a view, an entry, a session, a logger or a `BigInteger` has no model");
        }
        return object;
    }

    public static int hash(Object object) {
        if (Cells.value(HASHES, object) == null) {
            history = Unknown.withObject(history, object);
            Cells.setValue(HASHES, object, HASHES);
            Cells.setPosition(HASHES, object, (int) history);
        }
        return Cells.position(HASHES, object);
    }

    /** The first string to be interned stands for its text, unless a literal already does. */
    public static String intern(String string) {
        String shared = Text.shared(string);
        if (string == shared || Classes.isLiteral(string) || Unknown.mishap(string)) return shared;
        if (Cells.value(POOL, shared) == null) Cells.setValue(POOL, shared, string);
        return (String) Cells.value(POOL, shared);
    }
}
