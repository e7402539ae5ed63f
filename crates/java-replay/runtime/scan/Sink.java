import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** The one sink of a replay. */
final class Sink {
    enum Kind { LOGS, EXCEPTIONS, TOSTRING, RESPONSES, POLICY }

    private static final int DEEPEST = 6;

    private final Scene run;
    private final Map<Object, List<Lines.Kept>> kept = new IdentityHashMap<>();
    private Kind kind;
    private Scene.Place place;
    private Lines.Format format;
    /** Of the exception that is made, or of the method whose result is seen. */
    private String type;
    private String method;
    private int[] seen;
    boolean isWoven;

    Sink(Scene run) {
        this.run = run;
    }

    void call(Kind kind, Scene.Place place, Lines.Format format, String type, int... seen) {
        this.kind = kind;
        this.place = place;
        this.format = format;
        this.type = type;
        this.seen = seen;
    }

    void result(Kind kind, String type, String method) {
        this.kind = kind;
        this.type = type;
        this.method = method;
    }

    boolean names(Site site) {
        boolean isIt = place != null && place.holds(site);
        isWoven |= isIt;
        return isIt;
    }

    boolean wraps(Site site) {
        boolean isIt = site.caller().isEmpty() && site.owner().equals(type) && site.method().equals(method);
        isWoven |= isIt;
        return isIt;
    }

    /** A fluent builder writes what it has been given before. */
    synchronized void keep(Object receiver, String name, Object[] arguments) {
        if (name.matches("(add|set|with)[A-Z].*")) {
            kept.computeIfAbsent(receiver, it -> new ArrayList<>()).add(new Lines.Kept(name, arguments));
        }
    }

    Object watch(Site site, Object receiver, Object[] arguments, Attempt.Action action) throws Throwable {
        if (wraps(site)) {
            Object result = action.perform(arguments);
            run.write(kind == Kind.TOSTRING ? String.valueOf(result) : kind == Kind.RESPONSES ? sent(result) : reached(result, 0));
            return result;
        } else if (!names(site)) {
            return action.perform(arguments);
        } else if (kind == Kind.EXCEPTIONS) {
            return exception(site, arguments, action);
        } else if (kind == Kind.POLICY) {
            List<String> texts = new ArrayList<>();
            for (int index : seen) {
                texts.add(reached(arguments[Math.min(index, arguments.length - 1)], 0));
            }
            run.write(String.join(" ", texts));
        } else {
            List<Lines.Kept> earlier = site.name().equals("log") ? kept.remove(receiver) : null;
            run.write(Lines.of(format, site, receiver, arguments, earlier == null ? List.of() : earlier));
        }
        return action.perform(arguments);
    }

    private Object exception(Site site, Object[] arguments, Attempt.Action action) throws Throwable {
        Object made;
        try {
            made = action.perform(arguments);
        } catch (RuntimeException thrown) {
            if (!site.isConstructor()) {
                run.write(String.valueOf(thrown.getMessage()));
            }
            throw thrown;
        }
        for (Class<?> each = site.isConstructor() ? made.getClass() : null; each != null; each = each.getSuperclass()) {
            if (each.getSimpleName().equals(type) && made instanceof Throwable exception) {
                run.write(String.valueOf(exception.getMessage()));
                break;
            }
        }
        return made;
    }

    private String sent(Object result) throws ReflectiveOperationException {
        if (result instanceof String text) {
            return text;
        }
        try {
            Class<?> mappers = run.type("com.fasterxml.jackson.databind.ObjectMapper");
            Object mapper = mappers.getMethod("findAndRegisterModules").invoke(mappers.getConstructor().newInstance());
            return (String) mappers.getMethod("writeValueAsString", Object.class).invoke(mapper, result);
        } catch (ReflectiveOperationException failure) {
            run.obstacle = "Jackson cannot write the response: " + (failure.getCause() == null ? failure : failure.getCause());
            throw new Attempt.Over();
        }
    }

    /** All that a sink of the policy can get of a value. */
    private String reached(Object value, int depth) throws ReflectiveOperationException {
        if (value instanceof Throwable thrown) {
            return Lines.trace(thrown);
        } else if (value == null || value.getClass().isArray() || value.getClass().getClassLoader() != run.loader) {
            return Lines.content(value);
        }
        boolean hasText = value.getClass().getMethod("toString").getDeclaringClass() != Object.class;
        List<String> parts = new ArrayList<>(List.of(hasText ? value.toString() : value.getClass().getName()));
        for (Class<?> each = value.getClass(); each.getClassLoader() == run.loader && depth < DEEPEST; each = each.getSuperclass()) {
            for (Field field : Arrays.stream(each.getDeclaredFields()).filter(it -> !Modifier.isStatic(it.getModifiers())).toList()) {
                field.setAccessible(true);
                parts.add(field.getName() + "=" + reached(field.get(value), depth + 1));
            }
        }
        return String.join(" ", parts);
    }
}
