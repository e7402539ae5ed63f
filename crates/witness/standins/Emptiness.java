package hushflow.standins;

import java.util.*;

public final class Emptiness {
    public static boolean isNotEmpty(Object value) { return !isEmpty(value); }

    public static boolean isEmpty(Object value) {
        if (value instanceof Collection<?> items) return items.isEmpty();
        if (value instanceof Map<?, ?> entries) return entries.isEmpty();
        if (value instanceof Optional<?> item) return !item.isPresent();
        if (value instanceof Object[] items) return items.length == 0;
        if (value instanceof char[] items) return items.length == 0;
        if (value instanceof byte[] items) return items.length == 0;
        return Texts.isEmpty(value);
    }
}
