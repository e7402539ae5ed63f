import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.*;
import java.util.stream.*;

/** Which summaries have been run. Each one of an installed class must be, or stand in a list with its reason. */
class Coverage {
    enum State { ABSENT, OTHER_VERSION, NOT_RUN, RUN_WITH_NO_SECRET, RUN }

    private final Map<Summaries.Entry, State> states = new LinkedHashMap<>();
    private final Map<Summaries.Entry, String> obstacles = new HashMap<>();
    private final Set<String> otherVersions, notRun, unknownClasses = new TreeSet<>();

    Coverage(Summaries summaries, Path lists) throws IOException {
        otherVersions = names(lists.resolve("other-versions.txt"));
        notRun = names(lists.resolve("not-run.txt"));
        List<String> named = summaries.entries.stream().flatMap(it -> it.classes().stream()).distinct().toList();
        List<Class<?>> all = Stream.concat(summaries.headers.keySet().stream(), named.stream()).distinct().<Class<?>>map(Summaries::load).filter(Objects::nonNull).toList();
        Set<String> packages = all.stream().map(Class::getPackageName).collect(Collectors.toSet());
        named.stream().filter(it -> Summaries.load(it) == null && packages.contains(it.replaceAll("\\.[A-Z].*", ""))).forEach(unknownClasses::add);
        Map<List<Class<?>>, Set<String>> members = new HashMap<>();
        for (Summaries.Entry entry : summaries.entries) {
            Set<String> names = members.computeIfAbsent(entry.loaded(), loaded -> all.stream()
                    .filter(below -> loaded.stream().anyMatch(above -> above.isAssignableFrom(below))).flatMap(Coverage::members).collect(Collectors.toSet()));
            states.put(entry, names.isEmpty() ? State.ABSENT : names.stream().anyMatch(entry::covers) ? State.NOT_RUN : State.OTHER_VERSION);
        }
    }

    /** A line has a class, and then the words of its section, if it is not about the class itself. */
    private static Set<String> names(Path file) throws IOException {
        Set<String> names = new TreeSet<>();
        for (String line : Reasons.lines(file)) {
            String[] words = line.split(" ");
            if (words.length == 1) names.add(line);
            Stream.of(words).skip(1).forEach(word -> names.add(words[0] + " " + word));
        }
        return names;
    }

    private static Stream<String> members(Class<?> type) {
        try {
            Stream<String> methods = Stream.of(type.getMethods(), type.getDeclaredMethods(), Object.class.getMethods()).flatMap(Stream::of).map(Method::getName);
            Stream<String> fields = Stream.of(type.getDeclaredFields()).map(field -> "." + field.getName());
            return Stream.of(methods, fields, Stream.of("new")).flatMap(names -> names);
        } catch (LinkageError needsAnotherJar) {
            return Stream.of("new");
        }
    }

    /** A probe counts only if it returned, and so for both secrets of a pair. */
    void add(Probe probe, Runner.Comparison outcome) {
        State state = probe.hasSecret() ? State.RUN : State.RUN_WITH_NO_SECRET;
        for (Summaries.Entry entry : probe.summaries()) {
            if (outcome.failure() != null) obstacles.put(entry, probe.name() + " throws " + outcome.failure().toString().lines().findFirst().orElse(""));
            else if (states.get(entry).compareTo(state) < 0) states.put(entry, state);
        }
    }

    List<String> faults() {
        List<String> faults = new ArrayList<>();
        Set<String> unknown = new TreeSet<>(unknownClasses), idle = new TreeSet<>();
        states.forEach((entry, state) -> {
            if (state == State.OTHER_VERSION) unknown.add(entry.toString());
            if (state != State.NOT_RUN) return;
            idle.add(entry.toString());
            if (!notRun.contains(entry.toString())) faults.add("not run: " + entry + ": " + obstacles.getOrDefault(entry, "no samples fit"));
        });
        unknown.stream().filter(it -> !otherVersions.contains(it)).forEach(it -> faults.add("no such name: " + it));
        notRun.stream().filter(it -> !idle.contains(it)).forEach(it -> faults.add("not-run.txt has no use for: " + it));
        return faults;
    }

    String table() {
        StringBuilder text = new StringBuilder();
        Map<String, List<State>> files = new TreeMap<>();
        states.forEach((entry, state) -> Stream.of(entry.file(), "all").forEach(it -> files.computeIfAbsent(it, key -> new ArrayList<>()).add(state)));
        files.forEach((file, all) -> text.append("%s: %d summaries, %s%n".formatted(file, all.size(), Stream.of(State.values())
                .map(it -> Collections.frequency(all, it) + " " + it.name().toLowerCase(Locale.ROOT).replace('_', ' ')).collect(Collectors.joining(", ")))));
        return text.toString();
    }
}
