package hushflow.standins;

import java.util.*;

public final class Containers {
    public static List<Object> newArrayList(Object... items) { return new ArrayList<>(Arrays.asList(items)); }
    public static List<Object> newArrayList(Collection<?> items) { return new ArrayList<>(items); }
    public static List<Object> newLinkedList() { return new LinkedList<>(); }
    public static Set<Object> newHashSet(Object... items) { return new HashSet<>(Arrays.asList(items)); }
    public static Set<Object> newHashSet(Collection<?> items) { return new HashSet<>(items); }
    public static Map<Object, Object> newHashMap() { return new HashMap<>(); }
    public static Map<Object, Object> newHashMap(Map<?, ?> entries) { return new HashMap<>(entries); }
    public static Map<Object, Object> newHashMapWithExpectedSize(int size) { return new HashMap<>(); }
    public static Map<Object, Object> newLinkedHashMap() { return new LinkedHashMap<>(); }
    public static Map<Object, Object> newConcurrentMap() { return new java.util.concurrent.ConcurrentHashMap<>(); }
}
