package hushflow.standins;

import java.util.*;

public final class FixedLists {
    public static List<Object> of(Object... items) { return copyOf(Arrays.asList(items)); }
    public static List<Object> copyOf(Collection<?> items) { return Collections.unmodifiableList(new ArrayList<>(items)); }
}
