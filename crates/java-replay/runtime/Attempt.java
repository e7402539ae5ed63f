import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** One run, on its own copy of the program's classes. The woven classes report here. */
abstract class Attempt {
    private static final int MAX_EVENTS = 10_000;
    private static final String THROWS = "it throws ";
    private static final long STACK_BYTES = 512L << 20;
    private static final long PATIENCE_MILLIS = Long.getLong("replay.seconds", 10) * 1000;

    /** Unwinds a run that is over. */
    static final class Over extends Error {
        private static final long serialVersionUID = 1;
    }

    /** The call or write that the program is about to make. */
    interface Action {
        Object perform(Object[] arguments) throws Throwable;
    }

    final List<String> trace = new ArrayList<>();
    /** Why the run has no result, if it has none. */
    volatile String stop;
    /** Why the run could not be set up, if it could not. */
    volatile String obstacle;

    final Loader loader = new Loader(this);
    final CountDownLatch ended = new CountDownLatch(1);

    /** Whether this call or write is to be woven. */
    abstract boolean names(Site site);

    /** A woven call. */
    abstract Object called(Site site, Object receiver, Object[] arguments, Action action) throws Throwable;

    /** Whether each call of this method is to be reported, be it from a library. */
    boolean wraps(Site method) {
        return false;
    }

    /** Whether initialisers and constructors are to report their start. */
    boolean namesFields() {
        return false;
    }

    /** Whether a woven write is dropped. */
    boolean drops(Site site, Object object) throws ClassNotFoundException {
        return false;
    }

    void initialising(Class<?> type) throws ReflectiveOperationException {}

    void constructing(Object object) throws ReflectiveOperationException {}

    static <R extends Attempt> R of(R run, Judge.Script<R> script) throws InterruptedException {
        Thread thread = new Thread(null, () -> play(run, script), "main", STACK_BYTES);
        thread.setContextClassLoader(run.loader);
        thread.setDaemon(true);
        thread.start();
        if (!run.ended.await(PATIENCE_MILLIS, TimeUnit.MILLISECONDS)) {
            run.end("it is still running");
        }
        return run;
    }

    private static <R extends Attempt> void play(R run, Judge.Script<R> script) {
        try {
            script.play(run);
        } catch (InvocationTargetException escaped) {
            run.fail(escaped.getCause());
        } catch (Over | ExceptionInInitializerError over) {
            run.fail(over);
        } catch (Throwable problem) {
            run.obstacle = run.stop == null ? problem.toString() : run.obstacle;
        }
        run.ended.countDown();
    }

    /** A class that cannot be loaded or linked is a fault of the class path, and not of the program. */
    void fail(Throwable thrown) {
        Throwable cause = thrown;
        while (cause instanceof ExceptionInInitializerError && cause.getCause() != null) {
            cause = cause.getCause();
        }
        boolean isOwn = cause instanceof NoClassDefFoundError && cause.getCause() instanceof ExceptionInInitializerError;
        if (stop == null && cause instanceof LinkageError && !isOwn) {
            obstacle = cause.toString();
        }
        end(THROWS + cause.getClass().getName());
    }

    boolean hasFailed() {
        return stop != null && stop.startsWith(THROWS);
    }

    synchronized Over end(String reason) {
        stop = stop == null ? reason : stop;
        return new Over();
    }

    synchronized void send(String event) {
        if (stop != null || trace.size() == MAX_EVENTS) {
            throw end("it goes on and on");
        }
        trace.add(event);
    }

    /** A class or array type of this run, by its binary name. It is not initialised. */
    Class<?> type(String name) throws ClassNotFoundException {
        if (name.endsWith("[]")) {
            return type(name.substring(0, name.length() - 2)).arrayType();
        }
        List<Class<?>> primitives = List.of(boolean.class, byte.class, short.class, char.class,
                int.class, long.class, float.class, double.class);
        for (Class<?> primitive : primitives) {
            if (primitive.getName().equals(name)) {
                return primitive;
            }
        }
        return Class.forName(name, false, loader);
    }

    void initialise(String name) throws ClassNotFoundException {
        Class.forName(name, true, loader);
    }

    /** A method such as {@code f(int,String)}, or with {@code <init>(…)} a constructor. */
    Executable find(String owner, String method) throws ReflectiveOperationException {
        Class<?> type = type(owner);
        Executable[] all = method.startsWith("<init>") ? type.getDeclaredConstructors() : type.getDeclaredMethods();
        Executable found = Arrays.stream(all)
                .filter(candidate -> !candidate.isSynthetic() && Site.of(candidate).method().equals(method))
                .findFirst()
                .orElseThrow(() -> new NoSuchMethodException(owner + "." + method));
        found.setAccessible(true);
        return found;
    }

    /** Throws what the program throws. */
    Object invoke(Executable found, Object receiver, Object[] arguments) throws Throwable {
        try {
            return found instanceof Method ordinary
                    ? ordinary.invoke(receiver, arguments)
                    : ((Constructor<?>) found).newInstance(arguments);
        } catch (InvocationTargetException escaped) {
            throw escaped.getCause();
        } catch (IllegalArgumentException | InstantiationException misfit) {
            obstacle = found.getDeclaringClass().getName() + "." + Site.of(found).method() + ": " + misfit;
            throw misfit;
        }
    }
}
