import java.lang.reflect.*;
import java.util.*;
import java.util.stream.*;

/** Writes a subclass that reports each call of a method that it may override. */
class Spies {
    /** {@code words} are those of its line in overrides.txt, and {@code inner} declares the object that does its abstract methods. */
    static String of(Class<?> base, List<String> words, String inner) {
        String name = base.getSimpleName() + "Spy";
        String above = (base.isInterface() ? " implements " + base.getName() + ", " : " extends " + base.getName() + " implements ");
        StringBuilder text = new StringBuilder("static class " + name + above + "Spy {\n");
        if (Modifier.isAbstract(base.getModifiers())) text.append(inner + ";\n");
        for (Executable member : Conformance.members(base).values()) {
            if (member instanceof Method method) {
                boolean isAllowed = words.contains(method.getName()) || words.contains("*") && !words.contains("-" + method.getName());
                if (isAllowed && isOverridable(method)) text.append(override(base, method));
            } else if (member.getExceptionTypes().length == 0) {
                text.append(name + "(" + parameters(member) + ") { super(" + arguments(member) + "); }\n");
            }
        }
        return text + "public String protectedState() { return \"\"" + protectedNumbers(base) + "; }\n}\n";
    }

    private static boolean isOverridable(Method method) {
        return (method.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) == 0 && !method.getName().equals("finalize");
    }

    private static String override(Class<?> base, Method method) {
        String target = Modifier.isAbstract(method.getModifiers()) ? "inner" : base.isInterface() ? base.getName() + ".super" : "super";
        String label = method.getName() + Arrays.stream(method.getParameterTypes()).map(Class::getSimpleName).toList();
        return "public %s %s(%s) { called(\"%s\"); try { %s%s.%s(%s); } catch (Throwable t) { throw Samples.<Error>sneak(t); } }\n".formatted(
                method.getReturnType().getCanonicalName(), method.getName(), parameters(method), label,
                method.getReturnType() == void.class ? "" : "return ", target, method.getName(), arguments(method));
    }

    /** The protected numbers that the model itself declares. A program that reads another field is refused. */
    private static String protectedNumbers(Class<?> base) {
        var members = Conformance.MODELS.get(base).getEnclosedElements();
        return javax.lang.model.util.ElementFilter.fieldsIn(members).stream()
                .filter(field -> Conformance.isVisible(field) && field.asType().getKind().isPrimitive() && !field.toString().startsWith("$"))
                .map(field -> " + \" " + field + "=\" + " + field).collect(Collectors.joining());
    }

    private static String parameters(Executable member) {
        Class<?>[] types = member.getParameterTypes();
        return IntStream.range(0, types.length).mapToObj(i -> types[i].getCanonicalName() + " a" + i).collect(Collectors.joining(", "));
    }

    static String arguments(Executable member) {
        return IntStream.range(0, member.getParameterCount()).mapToObj(i -> "a" + i).collect(Collectors.joining(", "));
    }
}
