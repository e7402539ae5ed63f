import java.lang.reflect.Array;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** An object that comes from outside. It is made when it is first needed, since only then is its type known. */
final class Prop {
    private interface Recipe {
        Object make(Class<?> wanted) throws Throwable;
    }

    private interface Work {
        void perform() throws Throwable;
    }

    /** It waits until each of its operands can be had. */
    record Effect(Work work, Object... operands) {}

    private final Scene run;
    private final List<Effect> effects = new ArrayList<>();
    private Recipe recipe;
    private boolean isBegun;
    boolean isMade;
    Object object;

    Prop(Scene run) {
        this.run = run;
    }

    void madeBy(String owner, String method, Object... arguments) {
        recipe = wanted -> {
            Executable found = run.find(owner, method);
            return run.invoke(found, null, values(run, arguments, found.getParameterTypes()));
        };
    }

    void blank(String type) {
        recipe = wanted -> Fakes.allocate(run.type(type));
    }

    void fake(String type, String text) {
        recipe = wanted -> Fakes.of(run, Fakes.narrower(run, type, wanted), text);
    }

    void same(Object value) {
        recipe = wanted -> value(run, value, wanted);
    }

    void constant(String owner, String name) {
        recipe = wanted -> get(owner, name);
    }

    void type(String name) {
        recipe = wanted -> run.type(name);
    }

    void array(String type, Object... items) {
        recipe = wanted -> {
            Class<?> element = Fakes.narrower(run, type, wanted.isArray() ? wanted : Object.class).componentType();
            Object array = Array.newInstance(element == null ? Object.class : element, items.length);
            for (int index = 0; index < items.length; index++) {
                Array.set(array, index, value(run, items[index], array.getClass().componentType()));
            }
            return array;
        };
    }

    void exception(String type, Object message) {
        recipe = wanted -> Fakes.exception(run.type(type), (String) value(run, message, String.class));
    }

    void set(String owner, String name, Object value) {
        effects.add(new Effect(() -> {
            Field field = field(owner, name);
            field.set(object, value(run, value, field.getType()));
        }, value));
    }

    /** The collection that the program has put in this field is known by that name from now on. */
    void holds(String owner, String name, Prop collection) {
        effects.add(new Effect(() -> collection.bind(get(owner, name))));
    }

    @SuppressWarnings("unchecked")
    void add(Object item) {
        effects.add(new Effect(() -> ((Collection<Object>) object).add(value(run, item, Object.class)), item));
    }

    @SuppressWarnings("unchecked")
    void put(Object key, Object item) {
        effects.add(new Effect(() -> ((Map<Object, Object>) object)
                .putIfAbsent(value(run, key, Object.class), value(run, item, Object.class)), item));
    }

    Object get(String owner, String name) throws ReflectiveOperationException {
        return field(owner, name).get(object);
    }

    private Field field(String owner, String name) throws ReflectiveOperationException {
        Field field = run.type(owner).getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }

    void bind(Object made) throws Throwable {
        if (!isMade) {
            object = made;
            isMade = true;
            run.pending.addAll(effects);
            applyPending(run);
        }
    }

    static void applyPending(Scene run) throws Throwable {
        for (Effect effect : List.copyOf(run.pending)) {
            boolean isReady = true;
            for (Object operand : effect.operands) {
                isReady &= !(operand instanceof Prop prop) || prop.isMade || prop.recipe != null && !prop.isBegun;
            }
            if (isReady && run.pending.removeIf(it -> it == effect)) {
                effect.work.perform();
            }
        }
    }

    static Object[] values(Scene run, Object[] given, Class<?>[] types) throws Throwable {
        Object[] values = new Object[given.length];
        for (int index = 0; index < given.length; index++) {
            values[index] = value(run, given[index], types[index]);
        }
        return values;
    }

    /** A constant or an object from outside, as a value of this type. */
    static Object value(Scene run, Object given, Class<?> wanted) throws Throwable {
        if (!(given instanceof Prop prop)) {
            return Fakes.converted(run, given, wanted);
        }
        if (!prop.isMade && (prop.recipe == null || prop.isBegun)) {
            run.obstacle = "the witness needs an object that the run has not made";
            throw new Attempt.Over();
        }
        if (!prop.isMade) {
            prop.isBegun = true;
            prop.bind(prop.recipe.make(wanted));
        }
        return Fakes.converted(run, prop.object, wanted);
    }
}
