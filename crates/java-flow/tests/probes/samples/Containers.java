package samples;

import fixtures.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.stream.*;

/** Collections, maps and streams. */
class Containers {
    static ArrayList list(String s) { return new ArrayList<>(Arrays.asList(s, "12", "b")); }
    static HashSet set(String s) { return new HashSet<>(Arrays.asList(s, "12", "b")); }
    static LinkedList linked(String s) { return new LinkedList<>(Arrays.asList(s, "12", s)); }
    static Vector vector(String s) { return new Vector<>(Arrays.asList(s, "12", s)); }
    static TreeSet sorted(String s) { return new TreeSet<>(Arrays.asList(s, "12", "2")); }
    static PriorityQueue queue(String s) { return new PriorityQueue<>(Arrays.asList(s, "2")); }
    static LinkedBlockingDeque deque(String s) { return new LinkedBlockingDeque<>(Arrays.asList(s, "12", s)); }
    static ListIterator iterator(String s) { return new ArrayList<>(Arrays.asList(s, "12")).listIterator(); }
    static HashMap values(String s) { return new HashMap<>(Collections.singletonMap("12", s)); }
    static TreeMap keys(String s) { return new TreeMap<>(Collections.singletonMap(s, "12")); }
    static TreeMap sortedValues(String s) { return new TreeMap<>(Collections.singletonMap("12", s)); }
    static ConcurrentHashMap concurrent(String s) { return new ConcurrentHashMap<>(Collections.singletonMap("12", s)); }
    static Properties properties(String s) { return new Properties(); }
    static AbstractMap.SimpleEntry entry(String s) { return new AbstractMap.SimpleEntry<>("12", s); }
    static Optional optional(String s) { return Optional.of(s); }
    static Optional empty(String s) { return Optional.empty(); }
    static OptionalInt optionalInt(String s) { return OptionalInt.of(s.length()); }
    static Stream stream(String s) { return Stream.of(s, "12", "b"); }
    static IntStream intStream(String s) { return IntStream.of(s.length(), 2); }
    static Collector joining(String s) { return Collectors.joining(s); }
    static Collector grouping(String s) { return Collectors.groupingBy(x -> x + s); }
    static Stack stack(String s) { Stack all = new Stack(); all.push(s); return all; }
    static Hashtable table(String s) { return new Hashtable<>(Collections.singletonMap("12", s)); }
    static LinkedHashMap ordered(String s) { return new LinkedHashMap<>(Collections.singletonMap("12", s)); }
    static Properties settings(String s) { Properties all = new Properties(); all.setProperty("12", s); return all; }
    static Map.Entry[] entries(String s) { return new Map.Entry[] {Map.entry("12", s), Map.entry(s + "a", "b")}; }
    static ListIterator moved(String s) { ListIterator at = new ArrayList<>(Arrays.asList(s, "12")).listIterator(); at.next(); return at; }
    static Enumeration enumeration(String s) { return Collections.enumeration(Arrays.asList(s, "12")); }
    static PrimitiveIterator.OfInt intIterator(String s) { return IntStream.of(s.length()).iterator(); }
    static PrimitiveIterator.OfLong longIterator(String s) { return LongStream.of(s.length()).iterator(); }
    static Spliterator spliterator(String s) { return Arrays.asList(s, "12").spliterator(); }
    static LongStream longStream(String s) { return LongStream.of(s.length(), 2); }
    static EnumSet enums(String s) { return EnumSet.of(Choice.of(s, TimeUnit.DAYS, TimeUnit.HOURS)); }
    static Collector.Characteristics[] characteristics(String s) { return new Collector.Characteristics[0]; }
    @For("newSetFromMap") static HashMap emptyMap(String s) { return new HashMap(); }
    @For("List.toArray|Stream.toArray") static Object[] objects(String s) { return new Object[] {s, s, s}; }
    static ArrayBlockingQueue bounded(String s) { return new ArrayBlockingQueue<>(40, false, Arrays.asList(s, "12")); }
    static PriorityBlockingQueue blockingHeap(String s) { return new PriorityBlockingQueue<>(Arrays.asList(s, "2")); }
    @For("EnumMap.get") static EnumMap byEnum(String s) { return new EnumMap<>(Collections.singletonMap(TimeUnit.NANOSECONDS, s)); }
    @For("ImmutableMap.copyOf") static ArrayList entryList(String s) { return new ArrayList<>(Arrays.asList(Map.entry("12", s), Map.entry(s + "a", "b"))); }

    static Object see(Collection it) { return Arrays.deepToString(it.toArray()); }
    static Object seeSize(Collection it) { return it.size(); }
    static Object see(Iterator it) { return it.next(); }
    static Object see(Enumeration it) { return it.nextElement(); }
    static Object see(Map it) { return it.values(); }
    static Object seeKeys(Map it) { return it.keySet(); }
    static Object seeEntry(Map it) { return it.get("12"); }
    static Object see(Map.Entry it) { return it.getValue(); }
    static Object see(Optional it) { return it.get(); }
    static Object see(Stream it) { return it.limit(9).toList(); }
    static Object see(IntStream it) { return it.limit(9).sum(); }
    static Object see(LongStream it) { return it.limit(9).sum(); }
    static Object see(DoubleStream it) { return it.limit(9).sum(); }
    static Object see(Spliterator it) { return StreamSupport.stream(it, false).limit(9).toList(); }
    static Object see(Collector it) { return Stream.of("a", "b").collect(it); }
    static Object see(Comparator it) { return it.compare("13", "a"); }
}
