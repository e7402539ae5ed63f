import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.AtomicInteger;

/** Objects of a library's types, with none of its code behind them. The witness answers their calls. */
final class Fakes {
    private static final AtomicInteger SUBCLASSES = new AtomicInteger();

    /** The type that the witness names, if it is there and fits. */
    static Class<?> narrower(Scene run, String name, Class<?> wanted) {
        try {
            return wanted.isAssignableFrom(run.type(name)) ? run.type(name) : wanted;
        } catch (ClassNotFoundException unknown) {
            return wanted;
        }
    }

    /** A scan does not know each type of a library, so its value may be of another. */
    static Object converted(Scene run, Object value, Class<?> wanted) throws Throwable {
        Class<?> box = MethodType.methodType(wanted).wrap().returnType();
        Class<?> plain = MethodType.methodType(wanted).unwrap().returnType();
        if (box.isInstance(value) || value == null && !wanted.isPrimitive()) {
            return value;
        } else if (!plain.isPrimitive()) {
            return of(run, wanted, String.valueOf(value));
        }
        Number number = value instanceof Number it ? it : value instanceof Character it ? (Number) (int) it : 0;
        return switch (plain.getName()) {
            case "boolean" -> (Object) false;
            case "byte" -> (Object) number.byteValue();
            case "short" -> (Object) number.shortValue();
            case "char" -> (Object) (char) number.intValue();
            case "int" -> (Object) number.intValue();
            case "long" -> (Object) number.longValue();
            case "float" -> (Object) number.floatValue();
            default -> (Object) number.doubleValue();
        };
    }

    static Object of(Scene run, Class<?> type, String text) throws Throwable {
        if (MethodType.methodType(type).unwrap().returnType().isPrimitive()) {
            return converted(run, 1, type);
        } else if (type == String.class) {
            return text;
        } else if (type == Class.class) {
            return Object.class;
        } else if (type.isArray()) {
            return Array.newInstance(type.componentType(), 0);
        } else if (type.isEnum()) {
            return type.getEnumConstants()[0];
        } else if (Executor.class.isAssignableFrom(type) && type.isAssignableFrom(ScheduledExecutorService.class)) {
            return Executors.newSingleThreadScheduledExecutor();
        } else if (type.isInterface()) {
            return Proxy.newProxyInstance(run.loader, new Class<?>[] {type}, handler(run, text));
        }
        try {
            return allocate(Modifier.isFinal(type.getModifiers()) ? type : run.loader.define(subclass(type, text)));
        } catch (LinkageError closed) {
            return allocate(type);
        }
    }

    private static InvocationHandler handler(Scene run, String text) {
        return (self, method, given) -> {
            Object[] arguments = given == null ? new Object[0] : given;
            Answer answer = run.answer(Site.of(method), self);
            if (answer != null) {
                return answer.give(self, arguments, method.getReturnType());
            } else if (method.isDefault() && Modifier.isPublic(method.getDeclaringClass().getModifiers())) {
                return InvocationHandler.invokeDefault(self, method, arguments);
            }
            return switch (method.getName()) {
                case "toString" -> text;
                case "equals" -> self == arguments[0];
                default -> Site.of(method).zero();
            };
        };
    }

    /** The file of a class that has nothing but {@code String toString() { return text; }}. */
    private static byte[] subclass(Class<?> type, String text) throws IOException {
        final int utf8 = 1, string = 8, ldc = 18, areturn = 176, java8 = 52;
        String[] texts = {"Fake" + SUBCLASSES.incrementAndGet(), type.getName().replace('.', '/'), text,
            "toString", "()Ljava/lang/String;", "Code"};
        Pool.Bytes file = new Pool.Bytes().u2(0xcafe, 0xbabe, 0, java8, 10);
        for (String each : texts) {
            new DataOutputStream(file.u1(utf8)).writeUTF(each);
        }
        file.u1(Pool.CLASS).u2(1).u1(Pool.CLASS).u2(2).u1(string).u2(3);
        byte[] code = new Pool.Bytes().u2(1, 1).sized(new Pool.Bytes().u1(ldc, 9, areturn).toByteArray()).u2(0, 0).toByteArray();
        return file.u2(Modifier.PUBLIC, 7, 8, 0, 0, 1).u2(Modifier.PUBLIC, 4, 5, 1, 6).sized(code).u2(0).toByteArray();
    }

    /** An object whose fields are zero. */
    static Object allocate(Class<?> type) throws ReflectiveOperationException {
        return madeAs(type, Object.class.getConstructor());
    }

    static Object exception(Class<?> type, String message) throws ReflectiveOperationException {
        return madeAs(type, Throwable.class.getConstructor(String.class), message);
    }

    /** Runs only this constructor of a superclass. */
    private static Object madeAs(Class<?> type, Constructor<?> base, Object... arguments) throws ReflectiveOperationException {
        Class<?> factories = Class.forName("sun.reflect.ReflectionFactory");
        Object maker = factories.getMethod("newConstructorForSerialization", Class.class, Constructor.class)
                .invoke(factories.getMethod("getReflectionFactory").invoke(null), type, base);
        return ((Constructor<?>) maker).newInstance(arguments);
    }
}
