import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.Buffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Properties;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;

/** Builds the objects of a run's start, and describes objects as an observer sees them. */
final class Heap {
    private final Run run;
    /** Objects of the start keep their names; new ones are numbered as the observer meets them. */
    private final Map<Object, String> names = new IdentityHashMap<>();
    private int met;

    Heap(Run run) {
        this.run = run;
    }

    <T> T named(String name, T object) {
        names.put(object, name);
        return object;
    }

    /** An object whose fields are zero. No constructor of the program runs. */
    Object object(String name, String type) throws ReflectiveOperationException {
        Class<?> factories = Class.forName("sun.reflect.ReflectionFactory");
        Object factory = factories.getMethod("getReflectionFactory").invoke(null);
        Class<?> wanted = run.type(type);
        Class<?> base = wanted;
        while (!isLibrary(base)) {
            base = base.getSuperclass();
        }
        Object maker = factories.getMethod("newConstructorForSerialization", Class.class, Constructor.class)
                .invoke(factory, wanted, base.getDeclaredConstructor());
        return named(name, ((Constructor<?>) maker).newInstance());
    }

    Object array(String name, String type, int length) throws ClassNotFoundException {
        return named(name, Array.newInstance(run.type(type).componentType(), length));
    }

    /** A box that is not the cached one. */
    Object box(String name, Object value) throws ReflectiveOperationException {
        Class<?> primitive = (Class<?>) value.getClass().getField("TYPE").get(null);
        return named(name, value.getClass().getConstructor(primitive).newInstance(value));
    }

    Field field(String owner, String name) throws ReflectiveOperationException {
        for (Class<?> type = run.type(owner); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (field.getName().equals(name)) {
                    field.setAccessible(true);
                    return field;
                }
            }
        }
        throw new NoSuchFieldException(owner + "." + name);
    }

    void set(Object object, String owner, String name, Object value) throws ReflectiveOperationException {
        field(owner, name).set(object, value);
    }

    void setElement(Object array, int index, Object value) {
        Array.set(array, index, value);
    }

    /** Zero where there is no object, as in a specification. */
    Object get(Object object, String owner, String name) throws ReflectiveOperationException {
        Field field = field(owner, name);
        boolean exists = Modifier.isStatic(field.getModifiers()) || field.getDeclaringClass().isInstance(object);
        return exists ? field.get(object) : zero(field.getType());
    }

    static Object zero(Class<?> type) {
        return type == void.class ? null : Array.get(Array.newInstance(type, 1), 0);
    }

    static boolean isLibrary(Class<?> type) {
        return !(type.getClassLoader() instanceof Loader);
    }

    private static boolean isValue(Object value) {
        return value == null || value instanceof String || value instanceof Boolean
                || value instanceof Character || value instanceof Number && isLibrary(value.getClass());
    }

    static String spell(Object value) {
        if (value instanceof String || value instanceof Character) {
            StringBuilder literal = new StringBuilder();
            for (char unit : value.toString().toCharArray()) {
                boolean isPlain = unit >= ' ' && unit <= '~' && unit != '\\';
                literal.append(isPlain ? String.valueOf(unit) : String.format("\\u%04x", (int) unit));
            }
            String quote = value instanceof String ? "\"" : "'";
            return quote + literal + quote;
        }
        return String.valueOf(value);
    }

    /** Literals, cached boxes, enum constants and classes are the same objects in every run. */
    String identity(Object value) {
        if (value == null || value instanceof Class || value instanceof Enum) {
            return value instanceof Enum<?> constant ? constant.name() : String.valueOf(value);
        }
        boolean isShared = value instanceof String text && new String(text).intern() == text
                || value instanceof Boolean truth && Boolean.valueOf(truth.booleanValue()) == truth
                || value instanceof Character unit && Character.valueOf(unit.charValue()) == unit
                || value instanceof Byte small && Byte.valueOf(small.byteValue()) == small
                || value instanceof Short small && Short.valueOf(small.shortValue()) == small
                || value instanceof Integer number && Integer.valueOf(number.intValue()) == number
                || value instanceof Long number && Long.valueOf(number.longValue()) == number;
        if (isShared) {
            return spell(value);
        }
        String name = names.computeIfAbsent(value, fresh -> "new#" + ++met);
        return isValue(value) ? spell(value) + " " + name : className(value) + " " + name;
    }

    static String className(Object value) {
        return value == null ? "null" : value.getClass().getTypeName().replaceAll("\\$\\$Lambda.*", " lambda");
    }

    /** A value itself, or an object with all that it holds and that is not among the {@code shown}. */
    String describe(Object value, Map<Object, Object> shown) throws ReflectiveOperationException {
        if (isValue(value)) {
            return spell(value);
        }
        String identity = identity(value);
        if (shown.put(value, value) != null) {
            return identity;
        }
        List<String> parts = new ArrayList<>();
        for (Object part : libraryParts(value)) {
            parts.add(describe(part, shown));
        }
        for (Class<?> type = value.getClass(); !isLibrary(type); type = type.getSuperclass()) {
            Field[] fields = type.getDeclaredFields();
            Arrays.sort(fields, Comparator.comparing(Field::getName));
            for (Field field : fields) {
                if (!Modifier.isStatic(field.getModifiers())) {
                    field.setAccessible(true);
                    parts.add(field.getName() + ": " + describe(field.get(value), shown));
                }
            }
        }
        return parts.isEmpty() ? identity : identity + " {" + String.join(", ", parts) + "}";
    }

    /** What an object has from the library is read through the library's own methods. */
    private static List<Object> libraryParts(Object value) throws NoSuchMethodException {
        List<Object> parts = new ArrayList<>();
        if (value.getClass().isArray()) {
            for (int index = 0; index < Array.getLength(value); index++) {
                parts.add(Array.get(value, index));
            }
        } else if (value instanceof Collection<?> collection) {
            parts.addAll(collection);
        } else if (value instanceof Map<?, ?> map) {
            map.forEach((key, entry) -> parts.addAll(Arrays.asList(key, entry)));
        } else {
            Class<?> author = value.getClass().getMethod("toString").getDeclaringClass();
            if (author != Object.class && isLibrary(author)) {
                parts.add(value.toString());
            }
        }
        parts.addAll(cargo(value));
        return parts;
    }

    /** What neither the text nor the elements show. */
    private static List<Object> cargo(Object value) {
        List<Object> parts = new ArrayList<>();
        if (value instanceof Buffer buffer && buffer.hasArray()) {
            parts.add(buffer.array());
        } else if (value instanceof SortedSet<?> set) {
            parts.add(set.comparator());
        } else if (value instanceof SortedMap<?, ?> map) {
            parts.add(map.comparator());
        } else if (value instanceof PriorityQueue<?> queue) {
            parts.add(queue.comparator());
        } else if (value instanceof Properties properties) {
            for (String name : new TreeSet<>(properties.stringPropertyNames())) {
                if (!properties.containsKey(name)) {
                    parts.add(name + "=" + properties.getProperty(name));
                }
            }
        }
        parts.removeIf(part -> part == null);
        return parts;
    }
}
