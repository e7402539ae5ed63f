import java.util.*;
import java.util.function.IntFunction;

class Maps extends Probe {
    enum Colour { RED, GREEN, BLUE }

    record Point(int x, String name) {}

    static <K> void exercise(Map<K, Integer> map, IntFunction<K> keys, int rounds) {
        Random random = new Random(rounds);
        for (int round = 0; round < rounds; round++) {
            K key = keys.apply(random.nextInt(24));
            Integer value = random.nextInt(10) == 0 ? null : round;
            switch (random.nextInt(14)) {
                case 0, 1, 2 -> seeOutcome(() -> map.put(key, value));
                case 3 -> seeOutcome(() -> map.get(key) + " " + map.containsKey(key) + map.getOrDefault(key, -1));
                case 4 -> seeOutcome(() -> map.remove(key));
                case 5 -> seeOutcome(() -> map.putIfAbsent(key, value));
                case 6 -> seeOutcome(() -> map.computeIfAbsent(key, k -> value));
                case 7 -> seeOutcome(() -> map.merge(key, 1, (a, b) -> value));
                case 8 -> seeOutcome(() -> map.compute(key, (k, old) -> value));
                case 9 -> seeOutcome(() -> map.computeIfPresent(key, (k, old) -> value) + " " + map.replace(key, 5)
                        + map.remove(key, 6));
                case 10 -> see(map.size() + " " + map.keySet() + map.values() + map.containsValue(1));
                case 11 -> seeOutcome(() -> map.values().removeIf(v -> v == null));
                case 12 -> run(() -> {
                    for (Map.Entry<K, Integer> entry : map.entrySet()) {
                        if (entry.getValue() == null) map.remove(entry.getKey());
                        else entry.setValue(entry.getValue() + 1);
                    }
                });
                default -> see(map);
            }
        }
        see(map);
    }

    static void textKeys() { exercise(new HashMap<>(), i -> i == 0 ? null : "key" + i * 7, 90); }
    static void numberKeys() { exercise(new HashMap<>(2), i -> i * 37 - 100, 80); }
    static void recordKeys() { exercise(new HashMap<>(), i -> new Point(i % 6, "p" + i / 12), 60); }
    static void noisyKeys() { exercise(new HashMap<>(), i -> new Noisy(i % 6), 61); }
    static void insertionOrder() { exercise(new LinkedHashMap<>(), i -> (long) i << 30, 81); }
    static void naturalOrder() { exercise(new TreeMap<>(), i -> i == 0 ? null : "k" + i, 62); }
    static void givenOrder() { exercise(new TreeMap<Integer, Integer>((a, b) -> b / 2 - a / 2), i -> i, 50); }
    static void refusals() { exercise(Collections.unmodifiableMap(new HashMap<>(Map.of(1, 2))), i -> i % 2, 40); }

    static void copies() {
        for (int size : new int[] {1, 3, 6, 12, 13}) {
            Map<Integer, Integer> map = new LinkedHashMap<>();
            for (int i = 0; i < size; i++) map.put(100 - i * 13, i);
            HashMap<Integer, Integer> copy = new HashMap<>(map);
            HashMap<Integer, Integer> grown = new HashMap<>(4);
            grown.put(77, 0);
            grown.putAll(map);
            see(copy + " " + grown + copy.clone() + new HashSet<>(map.keySet()) + copy.equals(map) + copy.hashCode());
        }
    }

    static void crowdedBuckets() {
        Map<Integer, Integer> map = new HashMap<>();
        for (int i = 0; i < 20; i++) map.put(i * 64, i);
        see(map.size() + " " + map.get(640) + map.get(1));
    }

    static void identityKeys() {
        Object first = new Object();
        Map<Object, String> map = new HashMap<>();
        map.put(first, "a");
        map.put(Colour.RED, "b");
        map.put(1, "c");
        map.put(1L, "d");
        see(map.get(first) + map.get(new Object()) + map.get(Colour.RED) + map.get(Colour.BLUE) + map.get(1)
                + map.size());
        Map<Colour, Integer> byColour = new EnumMap<>(Colour.class);
        byColour.put(Colour.BLUE, 1);
        byColour.merge(Colour.RED, 2, Integer::sum);
        see(byColour + " " + byColour.get("x"));
        Set<Colour> colours = EnumSet.of(Colour.BLUE, Colour.RED);
        see(colours + " " + colours.add(Colour.RED) + colours.contains(Colour.GREEN) + EnumSet.noneOf(Colour.class));
        Map<String, Integer> shared = new java.util.concurrent.ConcurrentHashMap<>();
        seeOutcome(() -> shared.put("a", 1) + " " + shared.merge("a", 2, Integer::sum) + shared + shared.put("b", null));
        seeOutcome(() -> shared.get(null));
    }

    static void changedKey() {
        List<Integer> key = new ArrayList<>();
        Set<List<Integer>> set = new HashSet<>();
        set.add(key);
        key.add(5);
        see(set.contains(key) + " " + set.add(key) + set.size());
    }

    static void eldest() {
        Map<Integer, Integer> cache = new LinkedHashMap<>() {
            protected boolean removeEldestEntry(Map.Entry<Integer, Integer> eldest) { return size() > 2; }
        };
        for (int i = 0; i < 5; i++) cache.put(i, i);
        cache.forEach((key, value) -> see(key + ":" + value));
    }

    static void sets() {
        for (Set<String> set : List.<Set<String>>of(new HashSet<>(), new LinkedHashSet<>(), new TreeSet<>())) {
            see(set.addAll(List.of("pear", "fig", "apple", "fig")) + " " + set.add("fig") + set.remove("kiwi") + set
                    + set.hashCode());
            see(set.equals(new TreeSet<>(List.of("apple", "pear", "fig"))) + " " + set.removeAll(List.of("fig"))
                    + set.retainAll(Set.of("pear")) + set);
        }
        TreeSet<Integer> tree = new TreeSet<>(List.of(5, 1, 9));
        see(tree.first() + " " + tree.last() + tree.floor(5) + tree.lower(5) + tree.ceiling(10) + tree.higher(1)
                + tree.pollFirst() + tree);
        seeOutcome(() -> new TreeMap<>().firstKey());
        seeOutcome(() -> new TreeSet<Object>(List.of(1)).add("a"));
        seeOutcome(() -> Set.of(1, 1));
        seeOutcome(() -> Map.of("a", 1, "b", 2).get("b") + " " + Map.entry(1, 2) + Set.of(1).contains(1));
    }

    static List<Map<Colour, Integer>> mutableMaps() {
        return List.of(new HashMap<>(), new LinkedHashMap<>(), new TreeMap<>(), new EnumMap<>(Colour.class),
                new java.util.concurrent.ConcurrentHashMap<>());
    }

    static void keptEntries() {
        for (Map<String, Integer> map : List.<Map<String, Integer>>of(new HashMap<>(), new LinkedHashMap<>(),
                new java.util.concurrent.ConcurrentHashMap<>())) {
            map.put("a", 1);
            Map.Entry<String, Integer> first = map.entrySet().iterator().next();
            map.put("a", 2);
            see(first + " " + first.setValue(3) + map + map.remove("a") + first + map.put("a", 4) + first);
            Map.Entry<String, Integer> second = map.entrySet().iterator().next();
            see(first.setValue(5) + " " + map + first + second);
            map.clear();
            map.put("a", 6);
            see(first + " " + second + second.setValue(7) + first.setValue(8) + map);
            map.clear();
            see(first + " " + second + map);
        }
        Map<Integer, Integer> tree = new TreeMap<>(Map.of(1, 2));
        List<Map.Entry<Integer, Integer>> drained = new ArrayList<>(tree.entrySet());
        tree.put(0, 0);
        tree.clear();
        Map<Colour, Integer> byColour = new EnumMap<>(Colour.class);
        byColour.put(Colour.RED, 1);
        List<Map.Entry<Colour, Integer>> copied = new ArrayList<>(byColour.entrySet());
        byColour.put(Colour.RED, 2);
        see(drained + " " + copied);
    }

    static void askForNull(Map<Colour, Integer> map) {
        seeOutcome(() -> map.get(null));
        seeOutcome(() -> map.containsValue(null));
        seeOutcome(() -> map.keySet().contains(null));
        seeOutcome(() -> map.values().contains(null));
        seeOutcome(() -> map.entrySet().contains(null));
        seeOutcome(() -> map.entrySet().contains(new AbstractMap.SimpleEntry<>(null, 1)));
        seeOutcome(() -> map.entrySet().remove(Map.entry(Colour.BLUE, 1)));
        seeOutcome(() -> map.keySet().remove(Colour.BLUE));
        seeOutcome(() -> map.values().remove(null));
        seeOutcome(() -> map.values().removeIf(value -> false));
        seeOutcome(() -> map.replace(Colour.BLUE, null));
        seeOutcome(() -> map.remove(Colour.BLUE, null));
        seeOutcome(() -> map.putIfAbsent(Colour.RED, null));
        seeOutcome(() -> map.computeIfPresent(Colour.BLUE, (key, old) -> null));
        seeOutcome(() -> map.putIfAbsent(null, 1));
        see(map.values().equals(map.values()));
    }

    static void nulls() {
        for (Map<Colour, Integer> map : mutableMaps()) {
            map.put(Colour.RED, 1);
            askForNull(map);
        }
        askForNull(Map.of());
        askForNull(Map.of(Colour.RED, 1));
        askForNull(Collections.emptyMap());
        askForNull(Collections.unmodifiableMap(new TreeMap<>(Map.of(Colour.RED, 1))));
    }

    static void callbacks() {
        TreeMap<Noisy, Integer> tree = new TreeMap<>();
        see(tree.put(new Noisy(1), 1) + " " + new TreeMap<>(tree).size());
        see(new java.util.concurrent.ConcurrentHashMap<>().get(new Noisy(2)));
        new TreeMap<Integer, Integer>() {
            public Integer put(Integer key, Integer value) {
                see("put " + key);
                return null;
            }
        }.putAll(Map.of(1, 1));
    }

    static void sharedObjects() {
        Comparator<String> natural = Comparator.naturalOrder();
        Comparator<String> own = (a, b) -> 0;
        see((natural.reversed() == Comparator.<String>reverseOrder()) + " " + (natural.reversed().reversed() == natural)
                + (own.reversed().reversed() == own) + own.reversed().equals(own.reversed()));
        see((Collections.emptyList() == Collections.EMPTY_LIST) + " " + (Set.of() == Set.of()) + (Map.of() == Map.of())
                + (Collections.emptyIterator() == Collections.emptySet().iterator()));
        for (List<Integer> list : List.of(Collections.singletonList(1), Collections.<Integer>emptyList(),
                Collections.nCopies(1, 1))) {
            run(() -> list.sort(null));
            run(() -> list.replaceAll(value -> value));
            seeOutcome(() -> list.removeIf(value -> false));
            run(() -> list.iterator().remove());
        }
    }
}
