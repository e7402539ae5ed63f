package java.util.logging;

import hushflow.Values;

/** The standard levels. Each is the shared object whose bits are its value. */
public class Level implements java.io.Serializable {
    public static final Level OFF = of(Integer.MAX_VALUE);
    public static final Level SEVERE = of(1000);
    public static final Level WARNING = of(900);
    public static final Level INFO = of(800);
    public static final Level CONFIG = of(700);
    public static final Level FINE = of(500);
    public static final Level FINER = of(400);
    public static final Level FINEST = of(300);
    public static final Level ALL = of(Integer.MIN_VALUE);

    protected Level(String name, int value) { hushflow.Run.unsupported("a log level of one's own has no model"); }

    private static Level of(int value) { return (Level) Values.shared("java.util.logging.Level", value); }

    public final int intValue() { return (int) Values.bits(this); }
    public final String toString() { return getName(); }
    public boolean equals(Object other) { return other instanceof Level && intValue() == ((Level) other).intValue(); }
    public int hashCode() { return intValue(); }

    public String getName() {
        int value = intValue();
        return value > 1000 ? "OFF" : value > 900 ? "SEVERE" : value > 800 ? "WARNING" : value > 700 ? "INFO"
                : value > 500 ? "CONFIG" : value > 400 ? "FINE" : value > 300 ? "FINER" : value == 300 ? "FINEST"
                        : "ALL";
    }
}
