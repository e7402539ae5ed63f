package hushflow.standins;

import java.util.*;

public final class Joining {
    private final String between;
    private final String inside;

    private Joining(String between, String inside) {
        this.between = between;
        this.inside = inside;
    }

    public static Joining on(Object between) { return new Joining(String.valueOf(between), ""); }
    public Joining withKeyValueSeparator(Object text) { return new Joining(between, String.valueOf(text)); }
    public String join(Object... parts) { return join(Arrays.asList(parts)); }

    public String join(Iterable<?> parts) {
        StringJoiner text = new StringJoiner(between);
        for (Object part : parts) text.add(String.valueOf(part));
        return text.toString();
    }

    public String join(Map<?, ?> entries) {
        List<String> parts = new ArrayList<>();
        for (Map.Entry<?, ?> entry : entries.entrySet()) parts.add(entry.getKey() + inside + entry.getValue());
        return join(parts);
    }
}
