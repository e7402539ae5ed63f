import fixtures.Runs;
import java.lang.reflect.Method;
import java.nio.file.*;
import java.util.*;
import java.util.function.UnaryOperator;
import java.util.regex.*;
import java.util.stream.*;

/**
 * Reads the folder `samples`. Each method there stands on one line and ends in a `return`. One named
 * `see…` is a way to look at `it`, one with `@Runs` is a scenario, and any other makes an operand of
 * `s`, which is a secret or a constant.
 */
class Snippets {
    private static final Pattern METHOD = Pattern.compile(" +(?:@.*?\"\\) )?static \\S+ (\\w+)\\((\\S+) (\\w+)\\) (?:throws \\w+ )?\\{ (.*); }");
    /** Its samples fit most parameters, so they are tried first. */
    private static final String FIRST = "Values.java";

    final List<Snippet> samples = new ArrayList<>(), views = new ArrayList<>(), scenarios = new ArrayList<>();

    Snippets(Path folder) throws Exception {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.sorted().sorted(Comparator.comparing(it -> !it.endsWith(FIRST))).toList()) read(file);
        }
    }

    private void read(Path file) throws Exception {
        Method[] methods = Class.forName("samples." + file.getFileName().toString().replace(".java", "")).getDeclaredMethods();
        List<String> imports = new ArrayList<>();
        for (String line : Files.readAllLines(file)) {
            if (line.startsWith("import ")) imports.add(line.replaceAll("import |;", ""));
            if (!line.matches(" +(@.*)?static .*")) continue;
            Matcher parts = METHOD.matcher(line);
            if (!parts.matches()) throw new IllegalArgumentException(file + " has a method of another form: " + line);
            Method method = Stream.of(methods).filter(it -> it.getName().equals(parts.group(1)))
                    .filter(it -> ("." + it.getParameterTypes()[0].getCanonicalName()).endsWith("." + parts.group(2))).findFirst().orElseThrow();
            String body = replaceWords(parts.group(4), "[A-Z]\\w*", name -> qualified(name, imports));
            Snippet snippet = Snippet.of(method, split(body), parts.group(3));
            (method.isAnnotationPresent(Runs.class) ? scenarios : method.getName().startsWith("see") ? views : samples).add(snippet);
        }
    }

    /** At the `return` that stands in no braces. */
    private static Snippet.Code split(String body) {
        int at = 0;
        for (int depth = 0; depth > 0 || !body.startsWith("return ", at); at++) depth += body.charAt(at) == '{' ? 1 : body.charAt(at) == '}' ? -1 : 0;
        return new Snippet.Code(body.substring(0, at), body.substring(at + "return ".length()));
    }

    /** A program mixes the snippets of several files, whose imports would clash. */
    private static String qualified(String name, List<String> imports) {
        Stream<String> single = imports.stream().filter(it -> it.endsWith("." + name));
        Stream<String> onDemand = imports.stream().filter(it -> it.endsWith("*")).map(it -> it.replace("*", name)).filter(it -> Summaries.load(it) != null);
        return Stream.concat(single, onDemand).findFirst().orElse(name);
    }

    /** Leaves alone what stands in quotes or after a dot. */
    static String replaceWords(String code, String word, UnaryOperator<String> replacement) {
        return Pattern.compile("\"(?:\\\\.|[^\"\\\\])*\"|(?<![.\\w])(" + word + ")\\b").matcher(code)
                .replaceAll(it -> Matcher.quoteReplacement(it.group(1) == null ? it.group() : replacement.apply(it.group())));
    }
}
