import java.util.*;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** The operations on maps, their views and their entries. */
final class OnMaps {
    static final Table<Object> MAKERS = new Table<>();
    static final Table<Map<Object, Object>> MAP = new Table<>();
    static final Table<TreeMap<Object, Object>> TREE_MAP = new Table<>();
    static final Table<Hashtable<Object, Object>> HASHTABLE = new Table<>();
    static final Table<Properties> PROPERTIES = new Table<>();
    static final Table<Set<Map.Entry<Object, Object>>> ENTRIES = new Table<>();
    static final Table<Iterator<Map.Entry<Object, Object>>> ENTRY_ITERATOR = new Table<>();
    static final Table<Map.Entry<Object, Object>> ENTRY = new Table<>();

    static Object e() { return Dice.element(); }

    /** The order of a table of enum constants is anybody's guess, and would end the comparison early. */
    static <T> T hashable(Supplier<T> make) {
        if (Dice.elements == Dice.Elements.COLOURS) Dice.elements = Dice.Elements.NUMBERS;
        return make.get();
    }

    /** For the models that take keys and values to be well-behaved. */
    static <T> T plain(Supplier<T> make) {
        Dice.elements = Dice.oneIn(3) ? Dice.Elements.NUMBERS : Dice.Elements.TEXTS;
        return make.get();
    }

    static String word() { return Dice.element() instanceof String word ? word : null; }

    static Comparator<Object> treeOrder() {
        Dice.hasTree = true;
        return Dice.oneIn(3) ? Collections.reverseOrder() : null;
    }

    static <M extends Map<Object, Object>> M filled(M empty) {
        for (Object key : Dice.several()) empty.put(key, Dice.present());
        return empty;
    }

    static Map<Object, Object> other() {
        if (Dice.oneIn(2) && Main.anySubject() instanceof Map<?, ?> alias) return (Map<Object, Object>) alias;
        return Dice.oneIn(12) ? null : filled(new LinkedHashMap<>());
    }

    static Object anyEntry() {
        if (Dice.oneIn(2) && Main.anySubject() instanceof Map.Entry<?, ?> alias) return alias;
        return Dice.oneIn(8) ? e() : new AbstractMap.SimpleEntry<>(e(), e());
    }

    static Object change(Object first, Object second) {
        Dice.callback(new Object[] {first, second});
        return Dice.oneIn(4) ? null : Dice.present();
    }

    static void meddle(Map<Object, Object> map) {
        switch (Dice.number(0, 4)) {
            case 0, 1 -> map.put(Dice.present(), Dice.present());
            case 2, 3 -> map.remove(Dice.present());
            default -> map.clear();
        }
    }

    static Map<Object, Object> fixed() {
        Object[] keys = Dice.several();
        return switch (keys.length) {
            case 0 -> Map.of();
            case 1, 2 -> Map.of(keys[0], e());
            case 3 -> Map.of(keys[0], e(), Dice.present(), e());
            default -> Map.of(keys[0], e(), keys[1], e(), keys[2], e());
        };
    }

    static {
        MAKERS.gives("HashMap", x -> Main.keep(MAP, hashable(() -> filled(new HashMap<>())))).times(3)
            .gives("HashMap(int)", x -> Main.keep(MAP, hashable(() -> filled(new HashMap<>(Dice.number(0, 5))))))
            .times(2)
            .gives("LinkedHashMap", x -> Main.keep(MAP, hashable(() -> filled(new LinkedHashMap<>())))).times(2)
            .gives("TreeMap", x -> Main.keep(TREE_MAP, filled(new TreeMap<>(treeOrder())))).times(3)
            .gives("EnumMap", x -> {
                Dice.elements = Dice.Elements.COLOURS;
                return Main.keep(MAP, filled((Map<Object, Object>) (Map<?, ?>) new EnumMap<>(Dice.Colour.class)));
            })
            .gives("ConcurrentHashMap", x -> Main.keep(MAP, plain(() -> filled(Dice.oneIn(2) ? new ConcurrentHashMap<>()
                    : new ConcurrentHashMap<>(Dice.number(0, 9))))))
            .gives("Hashtable", x -> Main.keep(HASHTABLE, plain(() -> filled(new Hashtable<>(Dice.number(4, 12))))))
            .gives("Properties", x -> Main.keep(PROPERTIES, plain(() -> filled(new Properties()))))
            .gives("OwnMap", x -> Main.keep(MAP, hashable(() -> filled(new Spies.OwnMap()))))
            .gives("SpyMap", x -> Main.keep(MAP, hashable(() -> filled(new Spies.SpyMap()))))
            .gives("Map.of", x -> Main.keep(MAP, fixed(), false))
            .gives("emptyMap", x -> Main.keep(MAP, Collections.emptyMap()));

        MAP.gives("put", m -> m.put(e(), e())).times(3)
            .gives("get", m -> m.get(e()))
            .gives("getOrDefault", m -> m.getOrDefault(e(), e()))
            .gives("containsKey", m -> m.containsKey(e()))
            .gives("containsValue", m -> m.containsValue(e()))
            .gives("remove", m -> m.remove(e())).times(2)
            .gives("remove(k, v)", m -> m.remove(e(), e()))
            .gives("putIfAbsent", m -> m.putIfAbsent(e(), e()))
            .gives("replace", m -> m.replace(e(), e()))
            .gives("computeIfAbsent", m -> m.computeIfAbsent(e(), Dice.oneIn(12) ? null : key -> change(key, key)))
            .gives("computeIfPresent", m -> m.computeIfPresent(e(), Dice.oneIn(12) ? null : OnMaps::change))
            .gives("compute", m -> m.compute(e(), Dice.oneIn(12) ? null : OnMaps::change))
            .gives("merge", m -> m.merge(e(), e(), Dice.oneIn(12) ? null : OnMaps::change))
            .does("putAll", m -> m.putAll(other()))
            .does("clear", m -> m.clear())
            .does("forEach", m -> m.forEach(Dice.oneIn(12) ? null : OnMaps::change))
            .does("replaceAll", m -> m.replaceAll(Dice.oneIn(12) ? null : OnMaps::change))
            .gives("size", m -> m.size() + " " + m.isEmpty() + " " + Dice.types(m))
            .gives("equals", m -> m.equals(Dice.oneIn(2) ? other() : new LinkedHashMap<>(m)))
            .gives("hashCode", m -> "" + m.hashCode())
            .gives("toString", m -> OnTexts.told(m.toString()))
            .gives("keySet", m -> Main.keep(OnCollections.SET, m.keySet())).times(2)
            .gives("values", m -> Main.keep(OnCollections.COLLECTION, m.values())).times(2)
            .gives("entrySet", m -> Main.keep(ENTRIES, m.entrySet())).times(2)
            .gives("entries", m -> Main.keep(ENTRY_ITERATOR, m.entrySet().iterator())).times(2)
            .gives("unmodifiableMap", m -> OnCollections.copy(MAP, m, Collections.unmodifiableMap(m)))
            .gives("Map.copyOf", m -> Map.copyOf(m) == m)
            .gives("copy", m -> Main.keep(MAP, Main.isKind("HashMap", "LinkedHashMap", "SpyMap") && Dice.oneIn(2)
                    ? (Map<Object, Object>) ((HashMap<?, ?>) m).clone() : new HashMap<>(m)));

        TREE_MAP.with(MAP)
            .gives("ends", m -> new Object[] {m.firstKey(), m.lastKey()})
            .gives("below", m -> Dice.oneIn(2) ? m.lowerKey(e()) : m.floorEntry(e()))
            .gives("above", m -> Dice.oneIn(2) ? m.higherKey(e()) : m.ceilingEntry(e()))
            .gives("firstEntry", m -> Main.keep(ENTRY, Dice.oneIn(2) ? m.firstEntry() : m.pollFirstEntry()))
            .gives("clone", m -> Main.keep(TREE_MAP, Dice.oneIn(2)
                    ? new TreeMap<>(m) : (TreeMap<Object, Object>) m.clone()));

        HASHTABLE.gives("put", m -> m.put(e(), e())).times(3)
            .gives("putIfAbsent", m -> m.putIfAbsent(e(), e()))
            .gives("get", m -> Dice.oneIn(2) ? m.get(e()) : m.getOrDefault(e(), e()))
            .gives("contains", m -> Dice.oneIn(2) ? m.containsKey(e()) : m.containsValue(e()))
            .gives("remove", m -> m.remove(e()))
            .does("putAll", m -> m.putAll(other()))
            .does("clear", m -> m.clear())
            .gives("toString", m -> OnTexts.told(m.toString()) + m.keySet() + m.values() + m.entrySet())
            .gives("types", m -> Dice.types(m) + Dice.types(m.keySet()) + Dice.types(m.values()))
            .gives("keys", m -> Main.keep(OnCollections.ITERATOR, m.keySet().iterator()))
            .gives("entries", m -> Main.keep(ENTRY_ITERATOR, m.entrySet().iterator()))
            .gives("copy", m -> Main.keep(HASHTABLE, new Hashtable<>(m)));

        PROPERTIES.with(HASHTABLE)
            .does("forEach", p -> p.forEach(OnMaps::change))
            .gives("setProperty", p -> p.setProperty(word(), word())).times(2)
            .gives("getProperty", p -> Dice.oneIn(2) ? p.getProperty(word()) : p.getProperty(word(), "none")).times(3)
            .gives("stringPropertyNames", p -> new Properties(p).getProperty(word()) + p.stringPropertyNames());

        ENTRIES.gives("contains", s -> s.contains(anyEntry())).times(2)
            .gives("remove", s -> s.remove(anyEntry())).times(2)
            .gives("add", s -> s.add(Map.entry(e(), e())))
            .gives("removeIf", s -> s.removeIf(OnCollections::test))
            .gives("removeAll", s -> s.removeAll(other().entrySet()))
            .gives("retainAll", s -> s.retainAll(other().entrySet()))
            .gives("containsAll", s -> s.containsAll(other().entrySet()))
            .gives("equals", s -> s.equals(other().entrySet()))
            .gives("hashCode", s -> "" + s.hashCode())
            .gives("toString", s -> s.toString())
            .gives("size", s -> s.size() + " " + Dice.types(s))
            .does("clear", s -> s.clear())
            .does("forEach", s -> s.forEach(Dice::callback))
            .gives("toArray", s -> Main.keep(ENTRY, (Map.Entry<Object, Object>) s.toArray()[0]))
            .gives("iterator", s -> Main.keep(ENTRY_ITERATOR, s.iterator())).times(2);

        ENTRY_ITERATOR.with(OnCollections.ITERATOR).gives("entry", it -> Main.keep(ENTRY, it.next())).times(5);

        ENTRY.gives("get", entry -> entry).times(2)
            .gives("setValue", entry -> entry.setValue(e())).times(2)
            .gives("equals", entry -> entry.equals(anyEntry()))
            .gives("hashCode", entry -> "" + entry.hashCode())
            .gives("toString", entry -> entry.toString() + " " + Dice.types(entry));
    }
}
