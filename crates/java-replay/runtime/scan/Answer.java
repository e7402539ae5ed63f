import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What outside code does at one call, in place of the real library. */
final class Answer {
    /** With no name it is a lambda's method. */
    private record Callback(int argument, String name, Object[] arguments) {}

    private final Scene run;
    private final Scene.Place place;
    private final List<Callback> callbacks = new ArrayList<>();
    private Prop fake;
    private Prop bound;
    private Object result;
    private boolean isThrown;
    boolean isUsed;

    Answer(Scene run, Scene.Place place) {
        this.run = run;
        this.place = place;
    }

    Answer on(Prop fake) {
        this.fake = fake;
        return this;
    }

    /** The call's receiver, or the result of a call from outside, is known by this name from now on. */
    Answer binds(Prop prop) {
        bound = prop;
        return this;
    }

    Answer callsBack(int argument, String name, Object... arguments) {
        callbacks.add(new Callback(argument, name, arguments));
        return this;
    }

    void gives(Object value) {
        result = value;
    }

    void raises(Object exception) {
        result = exception;
        isThrown = true;
    }

    boolean names(Site site) {
        return fake == null ? place.holds(site) : place.isNear(site);
    }

    /** A real object, such as a library's constant, may stand where the witness has a fake. */
    boolean fits(Site site, Object receiver) {
        return fake != null && fake.isMade ? fake.object == receiver && site.name().equals(place.name()) : place.holds(site);
    }

    Object give(Object receiver, Object[] arguments, Class<?> type) throws Throwable {
        callBack(arguments);
        if (bound != null) {
            bound.bind(receiver);
        }
        if (isThrown) {
            throw (Throwable) Prop.value(run, result, Throwable.class);
        }
        return type == void.class ? null : Prop.value(run, result, type);
    }

    void take(Object returned) throws Throwable {
        if (bound != null) {
            bound.bind(returned);
        }
        callBack(new Object[] {returned});
    }

    private void callBack(Object[] operands) throws Throwable {
        for (Callback callback : callbacks) {
            Object function = operands[callback.argument];
            Method method = method(function, callback.name, callback.arguments.length);
            Object[] values = Prop.values(run, callback.arguments, method.getParameterTypes());
            try {
                run.invoke(method, function, values);
            } catch (Exception dropped) {
                // The witness's library goes on, whatever a function throws.
            }
        }
    }

    /** With no name, the one that a lambda implements. */
    static Method method(Object function, String name, int count) throws NoSuchMethodException {
        Class<?> type = function.getClass();
        Stream<Method> all = name != null
                ? Arrays.stream(type.getDeclaredMethods()).filter(it -> it.getName().equals(name) && !it.isBridge())
                : Arrays.stream(type.getInterfaces()).flatMap(it -> Arrays.stream(it.getMethods()))
                        .filter(it -> Modifier.isAbstract(it.getModifiers()) && !it.getName().equals("equals"));
        Method found = all.filter(it -> it.getParameterCount() == count).findFirst()
                .orElseThrow(() -> new NoSuchMethodException(type + " has no such function"));
        found.setAccessible(true);
        return found;
    }
}
