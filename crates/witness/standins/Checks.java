package hushflow.standins;

/** Checks whose later arguments are the message of an exception. */
public final class Checks {
    private static String message(Object text, Object[] parts) {
        String rest = String.valueOf(text instanceof java.util.function.Supplier<?> it ? it.get() : text);
        String done = "";
        for (Object part : parts) {
            int at = rest.indexOf('%');
            if (at < 0 || at + 2 > rest.length()) break;
            done = done + rest.substring(0, at) + part;
            rest = rest.substring(at + 2);
        }
        return done + rest;
    }

    public static void checkArgument(boolean holds) { isTrue(holds); }
    public static void checkArgument(boolean holds, Object text, Object... parts) { isTrue(holds, text, parts); }
    public static void verify(boolean holds, Object text, Object... parts) { checkState(holds, text, parts); }
    public static void state(boolean holds, Object text) { checkState(holds, text); }
    public static void validState(boolean holds, Object text, Object... parts) { checkState(holds, text, parts); }
    public static void checkState(boolean holds) { checkState(holds, null); }
    public static void isTrue(boolean holds) { isTrue(holds, null); }
    public static void isNull(Object value, Object text) { isTrue(value == null, text); }
    public static void hasText(String value, Object text) { notBlank(value, text); }
    public static void hasLength(String value, Object text) { notEmpty(value, text); }
    public static Object checkNotNull(Object value) { return checkNotNull(value, null); }
    public static Object notNull(Object value) { return notNull(value, null); }

    public static void isTrue(boolean holds, Object text, Object... parts) {
        if (!holds) throw new IllegalArgumentException(message(text, parts));
    }

    public static void checkState(boolean holds, Object text, Object... parts) {
        if (!holds) throw new IllegalStateException(message(text, parts));
    }

    public static Object checkNotNull(Object value, Object text, Object... parts) {
        if (value == null) throw new NullPointerException(message(text, parts));
        return value;
    }

    public static Object notNull(Object value, Object text, Object... parts) {
        isTrue(value != null, text, parts);
        return value;
    }

    public static Object notEmpty(Object value, Object text, Object... parts) {
        isTrue(!Emptiness.isEmpty(value), text, parts);
        return value;
    }

    public static String notBlank(String value, Object text, Object... parts) {
        isTrue(Texts.isNotBlank(value), text, parts);
        return value;
    }
}
