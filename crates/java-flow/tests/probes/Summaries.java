import java.lang.reflect.*;
import java.nio.file.*;
import java.util.*;
import java.util.stream.*;

/** The names in the summaries, and the classes of this JVM that they stand for. */
class Summaries {
    /** One method, overload or prefix of one section. */
    record Entry(String file, List<String> classes, String word) {
        String name() { return word.replaceAll("[(*].*", ""); }
        boolean covers(String method) { return word.endsWith("*") ? method.startsWith(name()) : method.equals(name()); }
        List<Class<?>> loaded() { return classes.stream().<Class<?>>map(Summaries::load).filter(Objects::nonNull).toList(); }
    }

    private static final Map<String, Optional<Class<?>>> CLASSES = new HashMap<>();

    static List<Entry> read(Path folder) throws Exception {
        List<Entry> entries = new ArrayList<>();
        for (Path file : Files.list(folder).sorted().toList()) {
            List<String> classes = List.of();
            for (String line : Files.readAllLines(file)) {
                if (line.startsWith("[\"")) classes = List.of(line.split("\"")[1].split(" "));
                if (!line.startsWith("\"") || line.startsWith("\"@")) continue;
                for (String word : line.split("\"")[1].split(" ")) entries.add(new Entry(file.getFileName().toString(), classes, word));
            }
        }
        return entries;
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

    /** The names that neither a class of their section nor a subclass has, as `Class.name`. */
    static SortedSet<String> unknownNames(List<Entry> entries, Path signatures) throws Exception {
        Stream<String> listed = Files.lines(signatures).filter(line -> line.startsWith("complete "))
                .map(line -> line.replaceAll(".*?(class|interface) ([\\w.$]+).*", "$2"));
        Stream<String> named = entries.stream().flatMap(entry -> entry.classes.stream());
        List<Class<?>> all = Stream.concat(listed, named).distinct().<Class<?>>map(Summaries::load).filter(Objects::nonNull).toList();
        Set<String> packages = all.stream().map(Class::getPackageName).collect(Collectors.toSet());
        Map<List<String>, Set<String>> members = new HashMap<>();
        SortedSet<String> unknown = new TreeSet<>();
        for (Entry entry : entries) {
            for (String name : entry.classes) {
                if (load(name) == null && packages.contains(name.replaceAll("\\.[A-Z].*", ""))) unknown.add(name);
            }
            List<Class<?>> loaded = entry.loaded();
            if (loaded.isEmpty()) continue;
            Set<String> names = members.computeIfAbsent(entry.classes, key -> all.stream()
                    .filter(below -> loaded.stream().anyMatch(above -> above.isAssignableFrom(below)))
                    .flatMap(Summaries::members).collect(Collectors.toSet()));
            if (names.stream().noneMatch(entry::covers)) unknown.add(loaded.get(0).getCanonicalName() + "." + entry.word);
        }
        return unknown;
    }

    private static Stream<String> members(Class<?> type) {
        try {
            Stream<String> methods = Stream.of(type.getMethods(), type.getDeclaredMethods()).flatMap(Stream::of).map(Method::getName);
            Stream<String> fields = Stream.of(type.getDeclaredFields()).map(field -> "." + field.getName());
            return Stream.of(methods, fields, Stream.of("new")).flatMap(names -> names);
        } catch (LinkageError needsAnotherJar) {
            return Stream.of();
        }
    }
}
