import java.lang.reflect.*;
import java.nio.file.*;
import java.util.*;
import java.util.regex.*;
import java.util.stream.*;

/**
 * Calls each summarised method for which there are samples, with a secret in one operand, and then
 * again with another secret. Whatever differs becomes a line of `Probes.java`, which no scan may clear.
 *
 * <p>Its arguments are the folder of the summaries, `Samples.java`, and the JDK's signatures.
 */
public class Prober {
    static final String CONSTANT = "12";
    static final String[][] SECRETS = {{CONSTANT, "3457"}, {"hunter two", "%d[ <sword/fish"}};
    /** These wait, or change what other probes see. */
    static final Set<String> LEFT_OUT = Set.of("wait", "notify", "notifyAll", "setDefault", "timedWait", "forName");
    /** In place of an expression: what the call itself has logged. */
    static final String LOGGED = "the log";
    static final int MOST_PARAMETERS = 5;

    record Snippet(Method method, String code) {
        Class<?> type() { return method.getReturnType(); }
        boolean usesSecret() { return Pattern.compile("\\bs\\b").matcher(code).find(); }
    }

    /** The receiver, if there is one, is the first operand. */
    record Call(Executable target, Class<?> owner, List<Snippet> operands, int secret) {
        int first() { return operands.size() - target.getParameterCount(); }
        Class<?> result() { return target instanceof Method method ? method.getReturnType() : owner; }
    }

    static final List<Snippet> samples = new ArrayList<>(), views = new ArrayList<>();
    static final StringBuilder probes = new StringBuilder();
    static final Set<Summaries.Entry> covered = new HashSet<>();
    static final Set<List<Object>> written = new HashSet<>();
    static List<Summaries.Entry> entries;
    static final java.io.ByteArrayOutputStream console = new java.io.ByteArrayOutputStream();
    static String note;
    static int calls;

    public static void main(String[] arguments) throws Exception {
        entries = Summaries.read(Path.of(arguments[0]));
        Files.write(Path.of("unknown-names.txt"), Summaries.unknownNames(entries, Path.of(arguments[2])));
        captureLogs();
        readSamples(Path.of(arguments[1]));
        probes.append(Files.readString(Path.of(arguments[1]).resolveSibling("Beans.java"))).append("class Probes {\n");
        probeBeans();
        for (Snippet sample : samples) probeMembers(sample.type(), sample);
        Stream<Class<?>> utilities = Stream.of(Samples.UTILITIES.split("\\s+")).map(name -> Objects.requireNonNull(Summaries.load(name), name));
        for (Class<?> type : Stream.concat(samples.stream().map(Snippet::type), utilities).distinct().toList()) probeMembers(type, null);
        Files.writeString(Path.of("Probes.java"), probes.append("}\n" + note));

        System.out.println(calls + " calls, " + written.size() + " probes");
        entries.stream().collect(Collectors.groupingBy(Summaries.Entry::file, TreeMap::new, Collectors.toList())).forEach((file, all) ->
                System.out.printf("%s: %d summaries, %d of classes that are here, %d run%n", file, all.size(),
                        all.stream().filter(it -> !it.loaded().isEmpty()).count(), all.stream().filter(covered::contains).count()));
    }

    /** Each logger writes every level to `console`, with its name and no time. */
    static void captureLogs() {
        java.io.PrintStream errors = System.err;
        Thread.currentThread().setUncaughtExceptionHandler((thread, thrown) -> thrown.printStackTrace(errors));
        System.setErr(new java.io.PrintStream(console, true));
        System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "trace");
        System.setProperty("org.apache.logging.log4j.simplelog.level", "ALL");
        System.setProperty("java.util.logging.SimpleFormatter.format", "%3$s %5$s %6$s");
        org.apache.log4j.BasicConfigurator.configure(new org.apache.log4j.WriterAppender(new org.apache.log4j.PatternLayout("%c %m"), System.err));
        java.util.logging.Logger root = java.util.logging.Logger.getLogger("");
        root.setLevel(java.util.logging.Level.ALL);
        root.getHandlers()[0].setLevel(java.util.logging.Level.ALL);
    }

    static void readSamples(Path file) throws Exception {
        Pattern snippet = Pattern.compile(" +static \\S+ (\\w+)\\((\\S+) \\w+\\) throws Exception \\{ return (.*); }");
        for (String line : Files.readAllLines(file)) {
            if (line.startsWith("import ")) probes.append(line).append('\n');
            if (line.startsWith("class Note")) note = line;
            Matcher parts = snippet.matcher(line);
            if (!parts.matches()) continue;
            Method method = Stream.of(Samples.class.getDeclaredMethods())
                    .filter(it -> it.getName().equals(parts.group(1)))
                    .filter(it -> it.getParameterTypes()[0].getCanonicalName().matches("(.*\\.)?" + Pattern.quote(parts.group(2))))
                    .findFirst().orElseThrow();
            (parts.group(1).startsWith("see") ? views : samples).add(new Snippet(method, parts.group(3)));
        }
    }

    static void probeBeans() throws Exception {
        var jackson = new com.fasterxml.jackson.databind.ObjectMapper();
        var gson = new com.google.gson.Gson();
        for (Class<?> bean : Beans.class.getDeclaredClasses()) {
            for (Constructor<?> constructor : bean.getDeclaredConstructors()) {
                if (constructor.getParameterCount() != 1) continue;
                Object first = constructor.newInstance("hunter"), second = constructor.newInstance("swordfish");
                Map<String, Boolean> differs = new TreeMap<>(Map.of(
                        "new ObjectMapper().writeValueAsString", !jackson.writeValueAsString(first).equals(jackson.writeValueAsString(second)),
                        "new Gson().toJson", !gson.toJson(first).equals(gson.toJson(second))));
                differs.forEach((writer, shows) -> probes.append(
                        "static void p%d(String password) throws Throwable { System.out.println(%s(new %s(password))); } // %s: a bean\n"
                                .formatted(probes.length(), writer, bean.getCanonicalName(), shows ? "differs" : "public")));
            }
        }
    }

    /** The instance methods of a receiver, or with none the constructors and the static methods. */
    static void probeMembers(Class<?> type, Snippet receiver) {
        if (type.isPrimitive() || type.isArray() || type == Note.class || type == Class.class) return;
        List<Summaries.Entry> inherited = entries.stream().filter(it -> it.loaded().stream().anyMatch(above -> above.isAssignableFrom(type))).toList();
        Stream<Method> methods = Stream.of(type.getMethods()).filter(it -> Modifier.isStatic(it.getModifiers()) == (receiver == null) && isCallable(type, it));
        // A `PrintWriter` may be made of the name of a file.
        boolean isMade = receiver == null && !Modifier.isAbstract(type.getModifiers()) && type != java.io.PrintWriter.class;
        Stream<Executable> targets = Stream.concat(methods, Stream.of(type.getConstructors()).filter(it -> isMade));
        for (Executable target : targets.sorted(Comparator.comparing(Executable::toString)).toList()) {
            String name = target instanceof Method ? target.getName() : "new";
            List<Summaries.Entry> matching = inherited.stream().filter(it -> it.covers(name)).toList();
            if (matching.isEmpty() || LEFT_OUT.contains(name) || target.getParameterCount() > MOST_PARAMETERS) continue;
            if (type.getSimpleName().equals("Logger") && name.matches("(set|add|remove).*")) continue;
            for (List<Snippet> operands : operands(type, receiver, target)) {
                for (int secret = 0; secret < operands.size(); secret++) {
                    if (operands.get(secret).usesSecret()) probe(new Call(target, type, operands, secret), matching);
                }
            }
        }
    }

    /** Of several with the same parameters, Java calls the one with the narrowest result. */
    static boolean isCallable(Class<?> type, Method method) {
        try {
            return type.getMethod(method.getName(), method.getParameterTypes()).equals(method)
                    && (!method.isBridge() || Stream.of(type.getMethods()).noneMatch(it -> !it.isBridge()
                            && it.getName().equals(method.getName()) && it.getParameterCount() == method.getParameterCount()));
        } catch (NoSuchMethodException impossible) {
            throw new AssertionError(impossible);
        }
    }

    /** Each parameter gets the first sample that fits, and then the second. */
    static Set<List<Snippet>> operands(Class<?> owner, Snippet receiver, Executable target) {
        Set<List<Snippet>> choices = new LinkedHashSet<>();
        for (int choice = 0; choice < 2; choice++) {
            List<Snippet> operands = new ArrayList<>(receiver == null ? List.of() : List.of(receiver));
            for (Class<?> parameter : target.getParameterTypes()) {
                // Another class might open the address.
                if (parameter == java.net.URI.class && owner != parameter) return Set.of();
                List<Snippet> fitting = samples.stream().filter(it -> parameter.isAssignableFrom(it.type())).toList();
                if (fitting.isEmpty()) return Set.of();
                // With a buffer of no bytes, a copy never ends.
                boolean copies = target.getName().startsWith("copy") && owner.getSimpleName().equals("IOUtils");
                operands.add(fitting.get(copies ? 0 : Math.min(choice, fitting.size() - 1)));
            }
            choices.add(operands);
        }
        return choices;
    }

    static void probe(Call call, List<Summaries.Entry> matching) {
        SortedSet<String> differing = new TreeSet<>();
        for (String[] pair : SECRETS) {
            Map<String, String> first = run(call, pair[0]), again = run(call, pair[0]), second = run(call, pair[1]);
            first.forEach((seen, text) -> {
                if (text.equals(again.get(seen)) && !text.equals(second.getOrDefault(seen, text))) differing.add(seen);
            });
        }
        calls++;
        boolean isNamed = matching.stream().anyMatch(it -> !it.word().endsWith("*"));
        List<Summaries.Entry> nearest = matching.stream().filter(it -> it.word().endsWith("*") != isNamed).toList();
        covered.addAll(nearest);
        // Methods with one summary and the same types give the same probe.
        List<Object> key = List.of(nearest, call.owner, call.operands, call.secret, call.result(), differing);
        if (!differing.isEmpty() && written.add(key)) {
            write(call, differing, "password", "differs");
            if (written.size() % 25 == 0) write(call, differing, '"' + CONSTANT + '"', "constant");
        }
    }

    /** What can be seen after the call, by the expression that shows it. Whether it throws is a branch. */
    static Map<String, String> run(Call call, String secret) {
        Map<String, String> seen = new HashMap<>();
        Object[] values = new Object[call.operands.size()];
        try {
            for (int at = 0; at < values.length; at++) values[at] = call.operands.get(at).method.invoke(null, at == call.secret ? secret : CONSTANT);
        } catch (ReflectiveOperationException broken) {
            throw new AssertionError(call.toString(), broken);
        }
        try {
            Object[] given = Arrays.copyOfRange(values, call.first(), values.length);
            console.reset();
            Object result = call.target instanceof Method method ? method.invoke(call.first() == 1 ? values[0] : null, given)
                    : ((Constructor<?>) call.target).newInstance(given);
            seen.put(LOGGED, console.toString().replaceAll("\n\t.*", ""));
            if (call.result() != void.class) look("r", call.result(), result, seen);
        } catch (InvocationTargetException thrown) {
            seen.put("e.getMessage()", String.valueOf(thrown.getCause().getMessage()));
            return seen;
        } catch (ReflectiveOperationException hidden) {
            return seen;
        }
        for (int at = 0; at < values.length; at++) {
            if (at != call.secret) look("a" + at, call.operands.get(at).type(), values[at], seen);
        }
        return seen;
    }

    static void look(String name, Class<?> type, Object value, Map<String, String> seen) {
        List<Snippet> fitting = views.stream().filter(it -> it.method.getParameterTypes()[0].isAssignableFrom(type)).toList();
        try {
            if (fitting.isEmpty()) seen.put("\"\" + " + name, "" + value);
            for (Snippet view : fitting) seen.put(view.code.replaceAll("\\bit\\b", name), "" + view.method.invoke(null, value));
        } catch (ReflectiveOperationException | RuntimeException nothingToSee) {
            // An empty iterator, or a stream that is used up.
        }
    }

    static void write(Call call, Set<String> differing, String secret, String label) {
        probes.append("static void p").append(probes.length()).append("(String password) throws Throwable {\n");
        StringJoiner given = new StringJoiner(", ", "(", ")");
        for (int at = 0; at < call.operands.size(); at++) {
            Snippet operand = call.operands.get(at);
            String code = operand.code.replaceAll("\\bs\\b", at == call.secret ? secret : '"' + CONSTANT + '"');
            probes.append(" %s a%d = %s;\n".formatted(operand.type().getCanonicalName(), at, code));
            if (at < call.first()) continue;
            Class<?> parameter = call.target.getParameterTypes()[at - call.first()];
            given.add((parameter == operand.type() ? "" : "(" + parameter.getCanonicalName() + ") ") + "a" + at);
        }
        String owner = call.owner.getCanonicalName();
        String code = (call.target instanceof Method ? (call.first() == 1 ? "a0" : owner) + "." + call.target.getName() : "new " + owner) + given;
        String about = " // %s: %s.%s with a secret in a%d\n".formatted(label, call.owner.getSimpleName(),
                call.target.toString().replaceAll(" throws.*", "").replaceAll(".* |[\\w$]+\\.", ""), call.secret);
        if (differing.contains("e.getMessage()")) {
            probes.append(" try { " + code + "; } catch (Throwable e) { System.out.println(e.getMessage()); }").append(about);
        }
        if (differing.contains(LOGGED)) probes.append(" " + code + ";").append(about);
        List<String> shown = differing.stream().filter(it -> !it.equals("e.getMessage()") && !it.equals(LOGGED)).toList();
        if (!shown.isEmpty()) probes.append(call.result() == void.class ? " " : " " + call.result().getCanonicalName() + " r = ").append(code).append(";\n");
        for (String seen : shown) probes.append(" System.out.println(" + seen + ");").append(about);
        probes.append("}\n");
    }
}
