import java.io.OutputStream;
import java.io.Writer;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** What a logger or a stream writes, and where to. */
final class Written {
    private static final int MOST_NESTING = 8;

    static boolean isLogger(Object receiver) {
        return receiver != null && loggerType(receiver.getClass()) != null;
    }

    private static Class<?> loggerType(Class<?> type) {
        if (type == null || type.getName().matches("(java|org\\.(slf4j|apache|jboss))\\b.*[.$](Logger|Log|Category)")) {
            return type;
        }
        for (Class<?> above : type.getInterfaces()) {
            if (loggerType(above) != null) {
                return loggerType(above);
            }
        }
        return loggerType(type.getSuperclass());
    }

    /** Null for {@code System.out}, and for what is no logger and no stream. */
    static String destination(Run run, Object receiver) throws ReflectiveOperationException {
        if (isLogger(receiver)) {
            Method name = named(loggerType(receiver.getClass()), "getName");
            return name == null ? run.heap.identity(receiver) : String.valueOf(name.invoke(receiver));
        }
        boolean isStream = receiver instanceof OutputStream || receiver instanceof Writer;
        if (!isStream || receiver == System.out) {
            return null;
        }
        return receiver == System.err ? "System.err" : run.heap.identity(receiver);
    }

    /** The text that a logger makes of an argument. It catches what that throws. */
    static String logged(Site site, int parameter, Object argument) {
        String type = Site.parameters(site.descriptor()).get(parameter);
        try {
            return text(argument, type.endsWith("Supplier;"), 0);
        } catch (RuntimeException | ReflectiveOperationException failure) {
            return "no text";
        }
    }

    private static String text(Object value, boolean isSupplier, int nesting) throws ReflectiveOperationException {
        List<Object> parts = new ArrayList<>();
        if (value == null || nesting == MOST_NESTING) {
            return "null";
        } else if (value.getClass().isArray()) {
            for (int index = 0; index < Array.getLength(value); index++) {
                parts.add(Array.get(value, index));
            }
        } else if (value instanceof Throwable thrown) {
            parts.addAll(Arrays.asList(thrown.toString(), thrown.getMessage(), thrown.getCause(), thrown.getSuppressed()));
        } else {
            return isSupplier ? text(supplied(value), false, nesting + 1) : value.toString();
        }
        List<String> texts = new ArrayList<>();
        for (Object part : parts) {
            texts.add(text(part, isSupplier, nesting + 1));
        }
        return texts.toString();
    }

    private static Object supplied(Object value) throws IllegalAccessException, InvocationTargetException {
        if (value instanceof Supplier<?> supplier) {
            return supplier.get();
        }
        for (Class<?> type : value.getClass().getInterfaces()) {
            if (named(type, "get") != null) {
                return named(type, "get").invoke(value);
            }
        }
        return value;
    }

    private static Method named(Class<?> type, String name) {
        return Arrays.stream(type.getMethods())
                .filter(method -> method.getName().equals(name) && method.getParameterCount() == 0)
                .findFirst()
                .orElse(null);
    }
}
