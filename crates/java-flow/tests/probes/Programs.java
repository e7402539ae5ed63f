import java.io.IOException;
import java.lang.reflect.Constructor;
import java.nio.file.*;
import java.util.*;

/**
 * Writes the programs to scan. A line that ends in `// differs:` must stay open, and one with
 * `// public:` must be cleared. `// constant:` marks a twin with no secret, and `// assumed:` a
 * difference that a scan takes not to happen.
 */
class Programs {
    static final String CONSTANT = '"' + Runner.CONSTANT + '"';
    private static final int PROBES_PER_TWIN = 20;

    private final Map<String, List<String>> methods = new TreeMap<>();
    private final String note, row, beans;
    private final Reasons assumed;

    Programs(Path sources, Reasons assumed) throws IOException {
        this.assumed = assumed;
        note = Files.readString(sources.resolve("fixtures/Note.java")).replace("package fixtures;", "");
        row = Files.readString(sources.resolve("fixtures/Row.java")).replace("package fixtures;", "");
        beans = Files.readString(sources.resolve("Beans.java"));
    }

    /** A secret that one probe lets out would keep the lines of another open, so there are many programs. */
    void add(Probe probe, Set<Sight> differing) {
        Summaries.Entry entry = probe.summaries().get(0);
        String name = probe instanceof Scenario scenario ? "scenario-" + scenario.snippet()
                : entry.file() + "-" + entry.classes().get(0).replaceAll(".*?\\.(?=[A-Z])", "");
        List<String> program = methods.computeIfAbsent(name, key -> new ArrayList<>());
        if (program.size() % PROBES_PER_TWIN == 0) program.add(method(probe, differing, CONSTANT, program.size()));
        program.add(method(probe, differing, "password", program.size()));
    }

    private String method(Probe probe, Set<Sight> differing, String secret, int number) {
        StringBuilder code = new StringBuilder(), after = new StringBuilder();
        String call = probe.expression(), head = "static void %s%d(String password) throws Throwable { %s";
        for (Sight sight : differing) {
            String about = probe + " to " + sight, print = "{ %sSystem.out.println(%s); }".formatted(sight.code().statements(), sight.code().expression());
            String label = " // %s: %s\n".formatted(secret.equals(CONSTANT) ? "constant" : assumed.covers(about) ? "assumed" : "differs", about);
            switch (sight.kind()) {
                // The sink may be in a function among the operands, so all of it is one line.
                case LOG -> code.insert(0, head.formatted("log", number, probe.preparation(secret)) + call + "; }" + label);
                case EXCEPTION -> after.append(" try { " + call + "; } catch (Throwable e) " + print + label);
                case VALUE -> after.append(" " + print + label);
                case LATER_EXCEPTION -> after.append(" try { %sObject seen = %s; } catch (Throwable e) { System.out.println(e.getMessage()); }"
                        .formatted(sight.code().statements(), sight.code().expression()) + label);
            }
        }
        if (after.isEmpty()) return code.toString();
        String result = probe.result() == void.class ? "" : probe.result().getCanonicalName() + " r = ";
        return code + head.formatted("probe", number, probe.preparation(secret)) + "\n " + result + call + ";\n" + after + "}\n";
    }

    /** Each class of `Beans` is written by the real Jackson and Gson. */
    void addBeans() throws Exception {
        var jackson = new com.fasterxml.jackson.databind.ObjectMapper();
        var gson = new com.google.gson.Gson();
        List<String> program = methods.computeIfAbsent("beans", key -> new ArrayList<>());
        for (Class<?> bean : Beans.class.getDeclaredClasses()) {
            for (Constructor<?> constructor : bean.getDeclaredConstructors()) {
                if (constructor.getParameterCount() != 1) continue;
                Object first = constructor.newInstance("hunter"), second = constructor.newInstance("swordfish");
                Map<String, Boolean> differs = new TreeMap<>(Map.of(
                        "new ObjectMapper().writeValueAsString", !jackson.writeValueAsString(first).equals(jackson.writeValueAsString(second)),
                        "new com.google.gson.Gson().toJson", !gson.toJson(first).equals(gson.toJson(second))));
                differs.forEach((writer, shows) -> program.add(
                        "static void bean%d(String password) throws Throwable { System.out.println(%s(new %s(password))); } // %s: %3$s by %2$s\n"
                                .formatted(program.size(), writer, bean.getCanonicalName(), shows ? "differs" : "public")));
            }
        }
    }

    void save(Path folder) throws IOException {
        Files.createDirectories(folder);
        for (var program : methods.entrySet()) {
            String text = "class Probes {\n" + String.join("", program.getValue()) + "}\n";
            text = program.getKey().equals("beans") ? beans + text : (text.contains("fixtures.Row") ? row : "") + text + note;
            Files.writeString(folder.resolve(program.getKey() + ".java"), text.replace("fixtures.Note", "Note").replace("fixtures.Row", "Row"));
        }
    }
}
