import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.*;
import java.util.*;
import javax.lang.model.element.*;

/**
 * Prints a program whose parts call each modelled constructor and method of the JDK, on each sample and with each
 * argument varied in turn. Its first line is the number of parts. It is given the models' folder, samples.txt and overrides.txt.
 */
public class Calls {
    static final Map<String, List<String>> RECEIVERS = new TreeMap<>(), ARGUMENTS = new TreeMap<>(), OVERRIDES = new TreeMap<>();
    static final List<String> SKIPPED = new ArrayList<>();
    static final StringBuilder TEXT = new StringBuilder();
    static int parts;

    public static void main(String[] arguments) throws Exception {
        Conformance.load(arguments[0]);
        for (String line : lines(arguments[1])) read(line);
        for (String line : lines(arguments[2])) OVERRIDES.put(line.split(" ")[0], List.of(line.split(" ")));
        List<Class<?>> classes = new ArrayList<>(Conformance.MODELS.keySet());
        classes.sort(Comparator.comparing(Class::getName));
        StringBuilder choice = new StringBuilder();
        for (Class<?> real : classes) {
            String name = "Of" + classes.indexOf(real);
            if (addCalls(name, real)) choice.append("if (n < " + parts + ") " + name + ".run(n); else\n");
        }
        ARGUMENTS.forEach((type, samples) -> addChoice("with", type, samples));
        RECEIVERS.forEach((type, samples) -> addChoice("on", type, samples));
        addSpies(classes, Files.readString(Path.of(arguments[1])));
        System.out.println("// " + parts);
        for (String each : "io math util util.concurrent util.regex util.stream".split(" ")) System.out.println("import java." + each + ".*;");
        System.out.println("class Main extends Samples {\nstatic void run(int n) throws Throwable {\n" + choice + ";\n}\n" + TEXT + "}");
    }

    static List<String> lines(String file) throws Exception {
        return Files.readAllLines(Path.of(file)).stream().filter(line -> !line.isEmpty() && !line.startsWith("#")).toList();
    }

    static void read(String line) {
        String[] role = line.split(" ", 2);
        List<String> cells = List.of(role[1].split(" \\| "));
        if (role[0].equals("skip")) {
            SKIPPED.addAll(cells);
            return;
        }
        List<String> samples = (role[0].equals("on") ? RECEIVERS : ARGUMENTS).computeIfAbsent(cells.get(0), type -> new ArrayList<>());
        samples.addAll(cells.subList(1, cells.size()));
        if (role[0].equals("with") && cells.get(0).matches(".*[.\\]].*")) samples.add("null");
    }

    static String chooser(String role, String type) { return role + "_" + type.replaceAll("\\W", "_"); }

    /** A method that gives the sample with a number, and the first for any other number. */
    static void addChoice(String role, String type, List<String> samples) {
        TEXT.append("static " + type.replace('$', '.') + " " + chooser(role, type) + "(int n) throws Throwable {\n");
        for (int i = 1; i < samples.size(); i++) TEXT.append("if (n == " + i + ") return " + samples.get(i) + ";\n");
        TEXT.append("return " + samples.get(0) + ";\n}\n");
    }

    static void addSpies(List<Class<?>> classes, String samples) {
        for (Class<?> real : classes) {
            List<String> words = real.isInterface() ? List.of("*") : OVERRIDES.get(real.getName());
            if (samples.contains("new " + real.getSimpleName() + "Spy(")) {
                TEXT.append(Spies.of(real, words, inner(real)));
            } else if (words != null && !real.isInterface() && !List.of(Object.class, Enum.class, Record.class).contains(real)) {
                throw new IllegalStateException(real + " is in overrides.txt, and has no spy among the samples");
            }
        }
    }

    static String inner(Class<?> real) {
        String type = real.getName().replace("Abstract", "");
        return RECEIVERS.containsKey(type) ? type + " inner = " + RECEIVERS.get(type).get(0) : null;
    }

    static boolean addCalls(String name, Class<?> real) throws Exception {
        Map<String, Executable> calls = new TreeMap<>();
        Map<Conformance.Signature, Executable> members = Conformance.members(real);
        for (Element member : Conformance.elements.getAllMembers(Conformance.MODELS.get(real))) {
            if (!(member instanceof ExecutableElement modelled) || member.getModifiers().contains(javax.lang.model.element.Modifier.NATIVE)) continue;
            Executable found = members.get(Conformance.Signature.of(modelled));
            if (found != null && isCalled(real, found)) calls.put(label(real, found), found);
        }
        StringBuilder choice = new StringBuilder(), methods = new StringBuilder();
        calls.forEach((label, member) -> {
            int first = parts;
            methods.append("static void call" + first + "(int n) throws Throwable {\n" + body(real, label, member) + "}\n");
            choice.append("if (n < " + parts + ") call" + first + "(n - " + first + "); else\n");
        });
        if (!calls.isEmpty()) TEXT.append("static class " + name + " {\nstatic void run(int n) throws Throwable {\n" + choice + ";\n}\n" + methods + "}\n");
        return !calls.isEmpty();
    }

    static boolean hasReceiver(Executable member) { return member instanceof Method && !Modifier.isStatic(member.getModifiers()); }

    static boolean isCalled(Class<?> real, Executable member) {
        boolean fits = hasReceiver(member) ? RECEIVERS.containsKey(real.getName())
                : member.getDeclaringClass() == real && (member instanceof Method || !Modifier.isAbstract(real.getModifiers()));
        return fits && Modifier.isPublic(member.getModifiers())
                && Arrays.stream(member.getParameterTypes()).allMatch(type -> ARGUMENTS.containsKey(type.getTypeName()))
                && SKIPPED.stream().noneMatch(label(member.getDeclaringClass(), member)::startsWith);
    }

    static String label(Class<?> real, Executable member) {
        List<String> types = Arrays.stream(member.getParameterTypes()).map(Class::getTypeName).toList();
        return real.getName() + "." + Conformance.Signature.of(member).name() + "(" + String.join(",", types) + ")";
    }

    /** Also counts the call's parts. */
    static String body(Class<?> real, String label, Executable member) {
        int receivers = hasReceiver(member) ? RECEIVERS.get(real.getName()).size() : 1, variants = 1;
        String type = real.getCanonicalName();
        StringBuilder text = new StringBuilder("start(\"%s on \" + n %% %d + \" with \" + n / %2$d);\n".formatted(label, receivers));
        if (hasReceiver(member)) text.append(type + " r = " + chooser("on", real.getName()) + "(n % " + receivers + ");\n");
        String shown = hasReceiver(member) ? "show(r);\n" : "";
        for (int i = 0; i < member.getParameterCount(); i++) {
            Class<?> parameter = member.getParameterTypes()[i];
            text.append("%s a%d = %s(n / %d - %d);\n".formatted(parameter.getCanonicalName(), i, chooser("with", parameter.getTypeName()), receivers, variants - 1));
            variants += ARGUMENTS.get(parameter.getTypeName()).size() - 1;
            if (parameter.isArray()) shown += "show(a" + i + ");\n";
        }
        parts += receivers * variants;
        String callee = !(member instanceof Method) ? "new " + type : (hasReceiver(member) ? "r" : type) + "." + member.getName();
        String call = callee + "(" + Spies.arguments(member) + ")";
        boolean isVoid = member instanceof Method method && method.getReturnType() == void.class;
        return text + "Object result = null;\nThrowable thrown = null;\ntry { " + (isVoid ? "" : "result = ") + call
                + "; } catch (Throwable t) { thrown = t; }\nif (thrown == null) returned(result); else threw(thrown);\n" + shown;
    }
}
