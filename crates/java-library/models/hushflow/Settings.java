package hushflow;

/**
 * Environment variables and system properties. Each is public input that keeps its value, and that
 * does not depend on which others were read before.
 */
public final class Settings {
    private static final Object WRITTEN = new Object();

    /** Stands for all that has been written. A logger may take its level from a property. */
    private static long history;

    static { Cells.clearPosition(WRITTEN);
    }

    private Settings() {}

    public static long history() { return history; }

    public static String variable(String name) { return initial(Text.concat("$", name)); }

    public static String property(String name) {
        if (name == null) throw new NullPointerException("key can't be null");
        if (name.isEmpty()) throw new IllegalArgumentException("key can't be empty");
        String key = Text.shared(name);
        return Cells.position(WRITTEN, key) == 0 ? initial(key) : (String) Cells.value(WRITTEN, key);
    }

    public static String setProperty(String name, String value) {
        String old = property(name);
        Cells.setPosition(WRITTEN, Text.shared(name), 1);
        Cells.setValue(WRITTEN, Text.shared(name), value);
        history = Unknown.withText(Unknown.withText(history, name), "" + value);
        share(name, value);
        return old;
    }

    /** Calls with no model may read the property too. */
    private static native void share(String name, String value);

    private static String initial(String name) {
        return Run.isSet(name) ? Run.setting(name) : null;
    }
}
