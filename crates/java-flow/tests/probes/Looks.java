import fixtures.Fence;
import java.lang.reflect.*;
import java.util.*;
import java.util.function.Predicate;
import java.util.stream.*;

/** Looks at an object: by the views that fit its type or else by its text, and by its getters. */
class Looks {
    private interface Reader { Object read(Object value) throws ReflectiveOperationException; }

    private record Look(Sight value, Sight failure, Reader reader) {
        Look(Snippet.Code code, Reader reader) { this(new Sight(Sight.Kind.VALUE, code), new Sight(Sight.Kind.LATER_EXCEPTION, code), reader); }
    }

    private final Summaries summaries;
    private final List<Snippet> views;
    private final Predicate<String> isWanted;
    private final Map<List<Object>, List<Look>> known = new HashMap<>();

    Looks(Summaries summaries, List<Snippet> views, Predicate<String> isWanted) {
        this.summaries = summaries;
        this.views = views;
        this.isWanted = isWanted;
    }

    /** Whether a call throws is a branch, so only what the exception says counts. */
    static Probe.Run atException(Throwable thrown) {
        if (Fence.isRefusal(thrown)) return new Probe.Run(Map.of(), thrown);
        return new Probe.Run(Map.of(Sight.MESSAGE, "" + thrown.getMessage(), Sight.CAUSE, thrown.getCause() == null ? "" : "" + thrown.getCause().getMessage()), thrown);
    }

    void at(String name, Class<?> type, Object value, Map<Sight, String> seen) {
        seen.put(new Sight(Sight.Kind.VALUE, name + " == null"), "" + (value == null));
        if (value != null) apply(known.computeIfAbsent(List.of(name, type), key -> choose(name, type)), value, seen);
    }

    /** A view that does not use its parameter shows what the class keeps in static state. */
    void atStatics(Class<?> owner, Map<Sight, String> seen) {
        apply(known.computeIfAbsent(List.of(owner), key -> views.stream().filter(it -> !it.usesParameter() && it.parameter() == owner)
                .map(it -> new Look(it.code(), it::apply)).toList()), null, seen);
    }

    private static void apply(List<Look> looks, Object value, Map<Sight, String> seen) {
        for (Look look : looks) {
            try {
                seen.put(look.value, "" + look.reader.read(value));
            } catch (InvocationTargetException thrown) {
                if (!Fence.isRefusal(thrown.getCause())) seen.put(look.failure, "" + thrown.getCause().getMessage());
            } catch (ReflectiveOperationException | RuntimeException | StackOverflowError | LinkageError noText) {
                // Its class is hidden, or its `toString()` fails.
            }
        }
    }

    private List<Look> choose(String name, Class<?> type) {
        List<Look> looks = views.stream().filter(it -> it.usesParameter() && it.parameter().isAssignableFrom(type))
                .map(it -> new Look(it.code().rename("it", name), it::apply)).collect(Collectors.toCollection(ArrayList::new));
        if (looks.isEmpty()) looks.add(new Look(new Snippet.Code("", "\"\" + " + name), value -> value));
        // A scan keeps no parts of a value apart, so its text tells as much as its getters.
        if (summaries.isValue(type)) return looks;
        for (Executable member : Calls.members(type)) {
            if (!(member instanceof Method getter && isGetter(getter) && isWanted.test(Calls.name(type, getter)))) continue;
            looks.add(new Look(new Snippet.Code("", name + "." + getter.getName() + "()"), getter::invoke));
        }
        return looks;
    }

    private static boolean isGetter(Method method) {
        Class<?> type = method.getReturnType();
        return method.getName().matches("(get|is)[A-Z].*") && method.getParameterCount() == 0 && !Modifier.isStatic(method.getModifiers())
                && (type.isPrimitive() && type != void.class || type == String.class || type == Object.class);
    }
}
