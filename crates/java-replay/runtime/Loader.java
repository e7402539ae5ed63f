import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Loads the classes on the class path afresh, woven so that they report to one run. */
public final class Loader extends ClassLoader {
    final Set<String> withStaticInitialiser = new HashSet<>();
    final Set<String> constants = new HashSet<>();
    final List<Site> sites = new ArrayList<>();
    final Attempt run;
    private final Map<Integer, MethodHandle> detours = new HashMap<>();

    Loader(Attempt run) {
        super(ClassLoader.getPlatformClassLoader());
        this.run = run;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        if (name.equals(Loader.class.getName())) {
            return Loader.class;
        }
        try (InputStream file = getResourceAsStream(name.replace('.', '/') + ".class")) {
            if (file == null) {
                throw new ClassNotFoundException(name + " is not on the class path");
            }
            byte[] woven = new Weaver(this, file.readAllBytes()).weave();
            return defineClass(name, woven, 0, woven.length);
        } catch (IOException problem) {
            throw new ClassNotFoundException(name, problem);
        }
    }

    Class<?> define(byte[] file) {
        return defineClass(null, file, 0, file.length);
    }

    @Override
    protected java.net.URL findResource(String name) {
        return Loader.class.getClassLoader().getResource(name);
    }

    /** What woven code calls in place of {@code original}. */
    public static MethodHandle intercept(MethodHandle original, Class<?> caller, int site)
            throws ReflectiveOperationException {
        Loader loader = (Loader) caller.getClassLoader();
        if (!loader.detours.containsKey(site)) {
            MethodType type = MethodType.methodType(Object.class, MethodHandle.class, int.class, Object[].class);
            MethodHandle pass = MethodHandles.lookup().findVirtual(Loader.class, "pass", type);
            loader.detours.put(site, MethodHandles.insertArguments(pass, 0, loader, original.asFixedArity(), site)
                    .asCollector(Object[].class, original.type().parameterCount()));
        }
        return loader.detours.get(site);
    }

    Object pass(MethodHandle original, int index, Object[] operands) throws Throwable {
        Site site = sites.get(index);
        int skipped = site.isStatic() ? 0 : 1;
        Object receiver = site.isStatic() ? null : operands[0];
        Attempt.Action action = arguments -> {
            System.arraycopy(arguments, 0, operands, skipped, arguments.length);
            return original.invokeWithArguments(operands);
        };
        Object[] arguments = Arrays.copyOfRange(operands, skipped, operands.length);
        if (site.descriptor().startsWith("(")) {
            return run.called(site, receiver, arguments, action);
        }
        return run.drops(site, receiver) ? null : action.perform(arguments);
    }

    public static void initialising(Class<?> type) throws ReflectiveOperationException {
        ((Loader) type.getClassLoader()).run.initialising(type);
    }

    public static void constructing(Object object) throws ReflectiveOperationException {
        ((Loader) object.getClass().getClassLoader()).run.constructing(object);
    }
}
