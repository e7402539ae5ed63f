import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One run, on its own copy of the program's classes. */
final class Run {
    private static final int MAX_EVENTS = 10_000;
    private static final String THROWS = "it throws ";
    private static final long STACK_BYTES = 512L << 20;
    private static final long PATIENCE_MILLIS = Long.getLong("replay.seconds", 10) * 1000;

    /** Unwinds a run that is over. */
    static final class Over extends Error {
        private static final long serialVersionUID = 1;
    }

    final Policy policy = new Policy(this);
    final Heap heap = new Heap(this);
    final List<String> trace = new ArrayList<>();
    /** Why the run has no result, if it has none. */
    volatile String stop;
    /** Why the run could not be set up, if it could not. */
    volatile String obstacle;
    /** Whether the program's code runs for the replay's own ends, unseen by the policy. */
    boolean muted;

    final Loader loader = new Loader(this);

    static Run of(Judge.Script script) throws InterruptedException {
        Run run = new Run();
        Thread thread = new Thread(null, () -> run.play(script), "main", STACK_BYTES);
        thread.setContextClassLoader(run.loader);
        thread.setDaemon(true);
        thread.start();
        thread.join(PATIENCE_MILLIS);
        if (thread.isAlive()) {
            run.end("it is still running");
        }
        return run;
    }

    private void play(Judge.Script script) {
        try {
            script.play(this);
        } catch (InvocationTargetException escaped) {
            fail(escaped.getCause());
        } catch (Over | ExceptionInInitializerError over) {
            fail(over);
        } catch (Throwable problem) {
            obstacle = stop == null ? problem.toString() : obstacle;
        }
    }

    /** A class that cannot be loaded or linked is a fault of the class path, and not of the program. */
    private void fail(Throwable thrown) {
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

    /** Calls a method such as {@code f(int,String)}, or with {@code <init>(…)} a constructor. */
    Object call(String owner, String method, Object receiver, Object... arguments) throws Throwable {
        Class<?> type = type(owner);
        Executable[] all = method.startsWith("<init>") ? type.getDeclaredConstructors() : type.getDeclaredMethods();
        Executable found = Arrays.stream(all)
                .filter(candidate -> !candidate.isSynthetic() && Site.of(candidate).method().equals(method))
                .findFirst()
                .orElseThrow(() -> new NoSuchMethodException(owner + "." + method));
        found.setAccessible(true);
        try {
            return policy.observed(Site.of(found), receiver, arguments, given -> {
                try {
                    return found instanceof Method ordinary
                            ? ordinary.invoke(receiver, given)
                            : ((Constructor<?>) found).newInstance(given);
                } catch (InvocationTargetException escaped) {
                    throw escaped.getCause();
                } catch (IllegalArgumentException | InstantiationException misfit) {
                    obstacle = owner + "." + method + ": " + misfit;
                    throw misfit;
                }
            });
        } catch (VerifyError | ClassFormatError | UnsatisfiedLinkError | BootstrapMethodError broken) {
            throw broken;
        } catch (Throwable escaped) {
            if (escaped.getCause() instanceof ClassNotFoundException missing && escaped instanceof NoClassDefFoundError) {
                throw missing;
            }
            throw new InvocationTargetException(escaped);
        }
    }

    /** Calls an entry of a RIFL policy, and then reads the sinks in the state. */
    Object enter(String owner, String method, Object receiver, Object... arguments) throws Throwable {
        try {
            Object result = call(owner, method, receiver, arguments);
            policy.entryEnded(null);
            return result;
        } catch (InvocationTargetException escaped) {
            policy.entryEnded(escaped.getCause());
            throw escaped;
        }
    }

    /** Shows a number or a truth value. */
    void observe(String name, Object value) {
        send(name + " = " + Heap.spell(value));
    }

    /** Shows which object a reference is. */
    void observeObject(String name, Object value) {
        send(name + " = " + heap.identity(value));
    }
}
