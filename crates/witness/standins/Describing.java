package hushflow.standins;

import java.util.*;

/** The helpers with which a {@code toString()} lists its fields. */
public final class Describing {
    private final String name;
    private final StringJoiner parts = new StringJoiner(", ");

    public Describing(Object of) {
        name = of instanceof String text ? text : (of instanceof Class<?> type ? type : of.getClass()).getSimpleName();
    }

    public static Describing toStringHelper(Object of) { return new Describing(of); }
    public static Object firstNonNull(Object first, Object second) { return first != null ? first : second; }
    public static boolean equal(Object a, Object b) { return Objects.equals(a, b); }
    public Describing omitNullValues() { return this; }
    public Describing add(String label, Object value) { return addValue(label + "=" + shown(value)); }
    public Describing append(String label, Object value) { return add(label, value); }
    public Describing append(Object value) { return addValue(value); }
    public String build() { return toString(); }
    public String toString() { return name + "{" + parts + "}"; }

    public Describing addValue(Object value) {
        parts.add(shown(value));
        return this;
    }

    private static String shown(Object value) {
        String text = Arrays.deepToString(new Object[] {value});
        return text.substring(1, text.length() - 1);
    }
}
