import java.io.ByteArrayOutputStream;
import java.lang.reflect.Modifier;
import java.util.*;
import java.util.stream.*;

/** What the generated calls are made of, and how their outcomes are reported. */
@SuppressWarnings({"rawtypes", "unchecked"})
class Samples extends Probe {
    /** Whether the call under test is running, and not the code that reports on it. */
    private static boolean isWatched;
    private static ByteArrayOutputStream sink;

    /** Before the samples are made, since a constructor may call an override too. */
    static void start(String call) {
        loose(call);
        isWatched = true;
        sink = null;
    }

    static void called(String what) {
        if (isWatched) loose("calls " + what);
    }

    static <T> T given(String what, T value) {
        called(what);
        return value;
    }

    static <T extends Throwable> RuntimeException sneak(Throwable thrown) throws T { throw (T) thrown; }

    static List items() { return new ArrayList(List.of("b", "a", "c")); }
    static byte[] bytes() { return new byte[] {97, 10, 98}; }
    static ByteArrayOutputStream sink() { return sink = new ByteArrayOutputStream(); }

    static <C extends Collection> C added(C all) {
        all.add("b");
        all.add("a");
        return all;
    }

    static <M extends Map> M filled(M map) {
        map.put("b", "1");
        map.put("a", "b");
        return map;
    }

    static void returned(Object result) {
        try {
            if (result instanceof Stream stream) result = typed(stream).findFirst();
            if (result instanceof IntStream stream) result = typed(stream).findFirst().orElse(-1);
        } catch (RuntimeException failure) {
            result = failure.getClass().getName();
        }
        isWatched = false;
        loose("returns");
        show(result);
        if (result instanceof Iterable all) result = typed(all.iterator());
        if (result instanceof Iterator each && each.hasNext()) typed(each.next());
        if (result instanceof Throwable made) {
            loose(made.getMessage() + " from " + made.getCause());
            try {
                made.initCause(null);
            } catch (IllegalStateException settled) {
                loose("its cause is settled");
            }
        }
    }

    static void threw(Throwable thrown) {
        isWatched = false;
        loose("throws " + thrown.getClass().getName());
    }

    /** What a call has left in its receiver or in an argument. */
    static void show(Object value) {
        typed(value);
        boolean hasText = value instanceof CharSequence || value instanceof Number || value instanceof Boolean
                || value instanceof Character || value instanceof Collection || value instanceof Map
                || value instanceof Optional || value instanceof java.io.StringWriter || value instanceof ByteArrayOutputStream;
        if (value instanceof Spy spy) loose(spy.protectedState());
        else if (hasText) loose(value.toString());
        else if (value != null && value.getClass().isArray()) loose(Arrays.deepToString(new Object[] {value}));
        if (sink != null) loose(sink.toString());
    }

    interface Spy {
        String protectedState();
    }

    static <T> T typed(T value) {
        if (value != null && !(value instanceof Spy)) loose("is " + supertypes(value));
        return value;
    }

    /** The public classes and interfaces of the JDK that an object has. Hushflow gives its tag instead. */
    static String supertypes(Object value) {
        Set<String> names = new TreeSet<>();
        if (!value.getClass().isArray()) collect(value.getClass(), names);
        return String.join(" ", names);
    }

    private static void collect(Class<?> type, Set<String> names) {
        if (type == null) return;
        boolean isExported = type.getModule().isNamed() && type.getModule().isExported(type.getPackageName());
        if (isExported && Modifier.isPublic(type.getModifiers())) names.add(type.getName());
        collect(type.getSuperclass(), names);
        for (Class<?> above : type.getInterfaces()) collect(above, names);
    }
}
