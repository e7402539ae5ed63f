import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;

/** One run of a contract's method, or of a RIFL policy's entries. */
final class Run extends Attempt {
    final Policy policy = new Policy(this);
    final Heap heap = new Heap(this);
    /** Whether the program's code runs for the replay's own ends, unseen by the policy. */
    boolean muted;

    @Override
    boolean names(Site site) {
        return !site.isConstructor() && policy.names(site);
    }

    @Override
    Object called(Site site, Object receiver, Object[] arguments, Action action) throws Throwable {
        return policy.called(site, receiver, arguments, action);
    }

    @Override
    boolean namesFields() {
        return policy.namesFields();
    }

    @Override
    boolean drops(Site site, Object object) throws ClassNotFoundException {
        return policy.drops(site, object);
    }

    @Override
    void initialising(Class<?> type) throws ReflectiveOperationException {
        policy.initialising(type);
    }

    @Override
    void constructing(Object object) throws ReflectiveOperationException {
        policy.constructing(object);
    }

    Object call(String owner, String method, Object receiver, Object... arguments) throws Throwable {
        Executable found = find(owner, method);
        try {
            return policy.observed(Site.of(found), receiver, arguments, given -> invoke(found, receiver, given));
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
