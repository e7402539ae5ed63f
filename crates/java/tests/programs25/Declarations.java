import module java.base;
import module java.sql;
import java.util.Date;

class Declarations {
    static String trace;
    static class Above { Above(String note) { trace += note + shown(); } int shown() { return -1; } }
    static class Below extends Above {
        final int early;
        int late = noted("init");
        Below(int n) {
            if (n < 0) throw new IllegalArgumentException();
            trace += "before";
            String note = "above";
            this.early = n;
            super(note);
            trace += "after" + note.length();
        }
        Below() { int n = noted("other"); this(n + 1); trace += "end"; }
        int shown() { return early; }
    }
    static int noted(String note) { trace += note; return 1; }
    static boolean statementsRunBeforeSuper() { trace = ""; new Below(); return trace.equals("otherbeforeabove2initafter5end"); }
    static boolean aThrowBeforeSuperSkipsIt() {
        trace = "";
        try { new Below(-1); return false; } catch (IllegalArgumentException e) { return trace.isEmpty(); }
    }

    static boolean modulesBringTheirPackages() { return Stream.of(new AtomicInteger(2)).map(AtomicInteger::get).collect(Collectors.toList()).get(0) == 2; }
    static boolean modulesPassOthersOn() { return Logger.getLogger("a").getName().equals("a"); }

    @Target({ElementType.TYPE_USE, ElementType.TYPE_PARAMETER}) @interface A { int[] value() default {}; }
    class Inner<@A T extends @A Object> extends @A Object implements @A Cloneable {
        Inner(@A Declarations Declarations.this) { }
        <@A U> @A int size(@A Inner<T> this, @A U @A [] @A ... rest) throws @A RuntimeException { return rest.length; }
    }
    static int count(String @A({1, 2,}) ... names) { return names.length; }
    static boolean annotationsStandOnAnyType() {
        @A Declarations.@A Inner<@A String> inner = new @A Declarations().new @A Inner<@A String>();
        Map.@A Entry<@A ? extends @A String, int @A [] @A({,}) []> entry = null;
        Object made = (java.lang.@A Object & @A Cloneable) new @A int @A [2] @A [];
        Object other = new java.lang.@A StringBuilder(), filled = new java.lang.@A String @A [] {""};
        IntFunction<int[]> maker = int @A []::new;
        Function<String, Integer> length = @A String::length;
        Supplier<List<String>> list = @A ArrayList<@A String>::new;
        int legacy @A [] = maker.apply(3);
        try { inner.<@A String>size(); } catch (@A IllegalStateException | @A ArithmeticException e) { return false; }
        for (@A int each : legacy) count();
        return made instanceof @A int @A [] @A [] && other instanceof final @A StringBuilder it && count("a", "b") == length.apply("ab") && list.get().isEmpty();
    }

    static boolean contextualKeywordsAreNames() {
        int when = 1, module = 2, record = 3, permits = 4, sealed = 5;
        when++;
        (module) = -when--;
        return (long) record++ + module + permits + sealed + when == 11;
    }

    static String ends(SequencedCollection<String> all) { return all.getFirst() + all.getLast() + all.removeFirst() + all.removeLast() + all; }
    static boolean collectionsHaveEnds() {
        List<String> some = List.of("b", "c", "a");
        return Stream.of(new ArrayList<>(some), new LinkedList<>(some), new Vector<>(some)).allMatch(it -> ends(it).equals("baba[c]"))
            && ends(new ArrayDeque<>(some)).equals("baba[c]") && ends(new LinkedHashSet<>(some)).equals("baba[c]") && ends(new TreeSet<>(some)).equals("acac[b]");
    }
    static boolean listsGrowAtBothEnds() {
        List<Integer> list = new ArrayList<>();
        list.addLast(2);
        list.addFirst(1);
        return list.equals(List.of(1, 2)) && List.of(3, 4).getLast() == 4 && Arrays.asList(5, 6).getFirst() == 5;
    }
    static char fails(Runnable act) {
        try { act.run(); return '-'; } catch (NoSuchElementException e) { return 'n'; } catch (UnsupportedOperationException e) { return 'u'; }
    }
    static boolean emptyAndFixedCollectionsThrow() {
        return ("" + fails(new ArrayList<>()::getLast) + fails(List.of()::getFirst) + fails(List.of()::removeFirst) + fails(new LinkedHashSet<>()::getLast)
            + fails(Collections.unmodifiableList(List.of())::removeLast) + fails(() -> new TreeSet<String>().addFirst("")) + fails(new TreeSet<>()::removeLast)).equals("nnunnun");
    }
    static boolean mapsHaveEnds() {
        SequencedMap<String, Integer> map = new LinkedHashMap<>();
        boolean wasEmpty = map.firstEntry() == null && map.lastEntry() == null;
        map.put("b", 1);
        map.put("a", 2);
        SequencedMap<String, Integer> sorted = new TreeMap<>(map);
        return wasEmpty && ("" + map.firstEntry() + map.lastEntry() + map.pollFirstEntry() + map + sorted.lastEntry()).equals("b=1a=2b=1{a=2}b=1");
    }
}
