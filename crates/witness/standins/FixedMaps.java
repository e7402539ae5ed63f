package hushflow.standins;

import java.util.*;

/** Also its own builder. */
public final class FixedMaps {
    private final Map<Object, Object> entries = new LinkedHashMap<>();

    public static FixedMaps builder() { return new FixedMaps(); }
    public static Map<Object, Object> copyOf(Map<?, ?> others) { return builder().putAll(others).build(); }
    public Map<Object, Object> build() { return Collections.unmodifiableMap(new LinkedHashMap<>(entries)); }

    public static Map<Object, Object> of(Object... parts) {
        FixedMaps made = builder();
        for (int i = 0; i + 1 < parts.length; i += 2) made.put(parts[i], parts[i + 1]);
        return made.build();
    }

    public FixedMaps put(Object key, Object value) {
        entries.put(key, value);
        return this;
    }

    public FixedMaps putAll(Map<?, ?> others) {
        entries.putAll(others);
        return this;
    }
}
