import java.io.IOException;
import java.lang.reflect.*;
import java.nio.file.*;
import java.util.*;
import java.util.regex.*;
import java.util.stream.*;

/** The names in the summaries, and which of them a scan applies to a method. */
class Summaries {
    /** One method, overload or prefix of one section. */
    record Entry(String file, List<String> classes, String word, String name) {
        boolean isPrefix() { return word.endsWith("*"); }
        boolean covers(String method) { return isPrefix() ? method.startsWith(name) : method.equals(name); }
        List<Class<?>> loaded() { return classes.stream().<Class<?>>map(Summaries::load).filter(Objects::nonNull).toList(); }

        /** Null if it covers all overloads. */
        List<String> parameters() {
            return word.endsWith(")") ? Stream.of(word.replaceAll(".*\\(|\\)", "").split(",")).filter(it -> !it.isEmpty()).toList() : null;
        }

        /** Within a section, the one that says most wins. */
        long rank() { return isPrefix() ? name.length() : parameters() == null ? -1 : parameters().stream().filter(it -> !it.equals("_")).count(); }

        boolean fits(Class<?>[] types) {
            List<String> names = parameters();
            return names == null || names.size() == types.length && IntStream.range(0, types.length).allMatch(at -> isNamed(types[at], names.get(at)));
        }

        @Override public String toString() { return (loaded().isEmpty() ? classes.get(0) : loaded().get(0).getCanonicalName()) + " " + word; }
    }

    private static final Map<String, Optional<Class<?>>> CLASSES = new HashMap<>();

    final List<Entry> entries = new ArrayList<>();
    /** The header of each class that the signatures list. */
    final Map<String, String> headers = new HashMap<>();
    private final Map<String, SortedMap<String, List<Entry>>> sections = new HashMap<>();
    private final Set<String> values = new HashSet<>();
    private final Map<Class<?>, List<Entry>> inherited = new HashMap<>();

    Summaries(Path folder, Path signatures) throws IOException {
        for (Path file : list(folder, ".toml")) read(file);
        Pattern header = Pattern.compile("(?:[a-z]+ )*?(?:class|interface) ([\\w.$]+)(.*)");
        for (Path file : list(signatures, ".txt")) {
            Files.readAllLines(file).stream().map(header::matcher).filter(Matcher::matches).forEach(it -> headers.put(it.group(1), it.group(2)));
        }
    }

    private static List<Path> list(Path folder, String end) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(it -> it.toString().endsWith(end)).sorted().toList();
        }
    }

    private void read(Path file) throws IOException {
        String name = file.getFileName().toString().replace(".toml", "");
        List<String> classes = List.of();
        List<Entry> section = null;
        for (String line : Files.readAllLines(file)) {
            if (line.startsWith("[\"")) {
                classes = List.of(line.split("\"")[1].split(" "));
                section = new ArrayList<>();
                for (String each : classes) sections.computeIfAbsent(each, it -> new TreeMap<>()).put(name + ".toml " + line.split("\"")[1], section);
            }
            if (line.startsWith("\"@is") && line.contains("\"value\"")) values.addAll(classes);
            if (!line.startsWith("\"") || line.startsWith("\"@")) continue;
            for (String word : line.split("\"")[1].split(" ")) {
                entries.add(new Entry(name, classes, word, word.replaceAll("[(*].*", "")));
                section.add(entries.get(entries.size() - 1));
            }
            section.sort(Comparator.comparing(Entry::rank).reversed());
        }
    }

    /** Null if it is not on the class path. It is not initialised. */
    static Class<?> load(String name) {
        return CLASSES.computeIfAbsent(name, key -> {
            try {
                String binary = key.replaceAll("(\\.[A-Z]\\w*)\\.", "$1\\$");
                return Optional.of(Class.forName(binary, false, Summaries.class.getClassLoader()));
            } catch (ClassNotFoundException | LinkageError absent) {
                return Optional.empty();
            }
        }).orElse(null);
    }

    /** As `Library::find` chooses. Null if the default holds. */
    Entry find(Class<?> owner, Executable target) {
        String name = target instanceof Method ? target.getName() : "new";
        Entry prefix = null;
        for (Entry entry : inherited.computeIfAbsent(owner, this::nearestFirst)) {
            if (!entry.covers(name)) continue;
            if (!entry.isPrefix() && entry.fits(target.getParameterTypes())) return entry;
            if (entry.isPrefix() && prefix == null && target instanceof Method) prefix = entry;
        }
        return prefix;
    }

    boolean isValue(Class<?> type) { return ancestors(type).stream().anyMatch(it -> values.contains(it.getCanonicalName())); }

    private List<Entry> nearestFirst(Class<?> owner) {
        Stream<Class<?>> known = knownAncestors(owner).stream().filter(it -> it != Object.class);
        return Stream.concat(known, Stream.of(Object.class)).map(it -> sections.get(it.getCanonicalName())).filter(Objects::nonNull)
                .flatMap(it -> it.values().stream()).flatMap(List::stream).toList();
    }

    /** Outside the JDK, a scan knows only the supertypes that the signatures name. */
    private Set<Class<?>> knownAncestors(Class<?> type) {
        if (type.getModule().isNamed()) return ancestors(type);
        Set<Class<?>> known = new LinkedHashSet<>(List.of(type));
        List<String> words = List.of(headers.getOrDefault(type.getName(), "").split("\\W+"));
        for (Class<?> above : ancestors(type)) if (above != type && words.contains(above.getSimpleName())) known.addAll(knownAncestors(above));
        return known;
    }

    /** The class and its superclasses, and then their interfaces by distance. */
    private static Set<Class<?>> ancestors(Class<?> type) {
        List<Class<?>> all = new ArrayList<>(Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass).toList());
        for (int next = 0; next < all.size(); next++) all.addAll(List.of(all.get(next).getInterfaces()));
        return new LinkedHashSet<>(all);
    }

    private static boolean isNamed(Class<?> type, String name) {
        return name.equals("_") || (type.isArray() ? name.equals("[]") : ancestors(type).stream().anyMatch(it -> it.getSimpleName().equals(name)));
    }
}
