import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The sources and sinks of a run. The woven classes report here. */
final class Policy {
    enum Kind {
        PARAMETER_SOURCE, RESULT_SOURCE, FIELD_SOURCE, PARAMETER_SINK, RESULT_SINK, EXCEPTION_SINK, FIELD_SINK,
        /** A library method that reads from outside, such as the clock. It is not called. */
        ANSWERED,
    }

    /** {@code label} names the stream that a source draws from, or the sink. */
    private record Rule(Kind kind, String owner, String member, int parameter, String label) {}

    boolean observesExceptions;

    private final Run run;
    private final List<Rule> rules = new ArrayList<>();
    private final Map<String, LinkedList<Object>> streams = new HashMap<>();
    /** The values of static sources whose classes have not been initialised. */
    private final Map<Field, Object> pending = new HashMap<>();
    private final Set<Object> made = Collections.newSetFromMap(new IdentityHashMap<>());
    /** For each class with a sink field: the object to read, and which new one takes its place. */
    private final Map<String, Object> watched = new HashMap<>();
    private final Map<String, Integer> toWatch = new HashMap<>();

    Policy(Run run) {
        this.run = run;
    }

    /** Rules come first, since classes are woven as they are loaded. */
    void rule(Kind kind, String owner, String member, int parameter, String label) {
        rules.add(new Rule(kind, owner, member, parameter, label));
    }

    /** After these values a stream gives zero. */
    void stream(String label, Object... values) {
        streams.put(label, new LinkedList<>(Arrays.asList(values)));
    }

    void watch(String owner, Object object, int newObject) {
        watched.put(owner, object);
        toWatch.put(owner, newObject);
    }

    /** A static source holds this value from the moment that its class starts to initialise. */
    void startWith(String owner, String name, Object value) throws ReflectiveOperationException {
        Field field = source(owner, name);
        if (run.loader.withStaticInitialiser.contains(owner)) {
            pending.put(field, value);
        } else {
            field.set(null, value);
        }
    }

    private Field source(String owner, String name) throws ReflectiveOperationException {
        Field field = run.heap.field(owner, name);
        if (run.loader.constants.contains(field.getDeclaringClass().getName() + "." + name)) {
            run.obstacle = "javac has copied the constant " + owner + "." + name + " into its uses";
        }
        return field;
    }

    boolean names(Site site) {
        return site.isExit() || rules.stream().anyMatch(rule -> rule.kind != Kind.FIELD_SINK && site.is(rule.member));
    }

    boolean namesFields() {
        return rules.stream().anyMatch(rule -> rule.kind == Kind.FIELD_SOURCE || rule.kind == Kind.FIELD_SINK);
    }

    private List<Rule> covering(Kind kind, Site site, Object receiver) throws ClassNotFoundException {
        List<Rule> found = new ArrayList<>();
        for (Rule rule : rules) {
            if (rule.kind == kind && !run.muted && site.is(rule.member)) {
                Class<?> owner;
                try {
                    owner = run.type(rule.owner);
                } catch (ClassNotFoundException absent) {
                    // A policy may name a library that the program does not use.
                    continue;
                }
                if (site.isStatic() ? owner.isAssignableFrom(run.type(site.owner())) : owner.isInstance(receiver)) {
                    found.add(rule);
                }
            }
        }
        // A rule on all overloads stands only for those that have no rule of their own.
        List<Rule> exact = found.stream().filter(rule -> !rule.member.endsWith("(*)")).toList();
        found.removeIf(rule -> rule.member.endsWith("(*)")
                && exact.stream().anyMatch(other -> other.owner.equals(rule.owner) && other.parameter == rule.parameter));
        return found;
    }

    private Object next(String label, Object zero) {
        LinkedList<Object> stream = streams.get(label);
        return stream == null || stream.isEmpty() ? zero : stream.poll();
    }

    /** Some sources can leave the program's own value in place; a second stream says when. */
    private boolean replaces(String label) {
        String flags = label + " is replaced";
        return !streams.containsKey(flags) || (Boolean) next(flags, false);
    }

    private Object replace(String label, Object computed, Object zero) {
        Object given = next(label, zero);
        return replaces(label) ? given : computed;
    }

    /** A call that the program makes. */
    Object called(Site site, Object receiver, Object[] arguments, Attempt.Action action) throws Throwable {
        if (site.isExit()) {
            throw run.end("it exits");
        }
        for (Rule rule : site.isRecursive() ? List.<Rule>of() : covering(Kind.PARAMETER_SOURCE, site, receiver)) {
            String type = Site.parameters(site.descriptor()).get(rule.parameter);
            Object zero = new Site("", "", "()" + type, true, false).zero();
            arguments[rule.parameter] = replace(rule.label, arguments[rule.parameter], zero);
        }
        List<Rule> answered = covering(Kind.ANSWERED, site, receiver);
        Attempt.Action answer = given -> next(answered.get(0).label, site.zero());
        return observed(site, receiver, arguments, answered.isEmpty() ? action : answer);
    }

    /** A call, from the program or from outside, whose arguments are settled. */
    Object observed(Site site, Object receiver, Object[] arguments, Attempt.Action action) throws Throwable {
        for (Rule rule : covering(Kind.PARAMETER_SINK, site, receiver)) {
            if (rule.parameter < arguments.length) {
                String destination = Written.destination(run, receiver);
                if (destination != null) {
                    run.send(rule.label + ": to " + destination);
                }
                arguments[rule.parameter] = printed(rule, site, arguments[rule.parameter]);
                Object argument = arguments[rule.parameter];
                show(rule.label, Written.isLogger(receiver) ? Written.logged(site, rule.parameter, argument) : argument);
            }
        }
        List<Rule> watchers = site.isRecursive() ? List.of() : covering(Kind.EXCEPTION_SINK, site, receiver);
        Object result;
        try {
            result = action.perform(arguments);
        } catch (Throwable thrown) {
            watchers.stream().limit(1).forEach(rule -> showOutcome(rule.label, thrown));
            throw thrown;
        }
        for (Rule rule : covering(Kind.RESULT_SOURCE, site, receiver)) {
            result = replace(rule.label, result, site.zero());
        }
        watchers.stream().limit(1).forEach(rule -> showOutcome(rule.label, null));
        for (Rule rule : site.isRecursive() ? List.<Rule>of() : covering(Kind.RESULT_SINK, site, receiver)) {
            show(rule.label, result);
        }
        return result;
    }

    /** A printer of the library shows an object's text and not the object. */
    private Object printed(Rule rule, Site site, Object argument) throws ClassNotFoundException {
        Class<?> owner = run.type(rule.owner);
        boolean prints = Appendable.class.isAssignableFrom(owner) && Heap.isLibrary(owner);
        String type = Site.parameters(site.descriptor()).get(rule.parameter);
        return prints && type.equals("Ljava/lang/Object;") ? String.valueOf(argument) : argument;
    }

    private void show(String label, Object value) throws ReflectiveOperationException {
        run.send(label + ": " + run.heap.describe(value, new IdentityHashMap<>()));
    }

    private void showOutcome(String label, Throwable thrown) {
        run.send(label + ": " + (thrown == null ? "none" : Heap.className(thrown) + " " + Heap.spell(thrown.getMessage())));
    }

    /** Whether a write in an initialiser or constructor is dropped, since the field is a source. */
    boolean drops(Site site, Object object) throws ClassNotFoundException {
        return covering(Kind.FIELD_SOURCE, site, object).stream().limit(1).anyMatch(rule -> replaces(rule.label));
    }

    void initialising(Class<?> type) throws IllegalAccessException {
        for (Map.Entry<Field, Object> entry : pending.entrySet()) {
            if (entry.getKey().getDeclaringClass() == type) {
                entry.getKey().set(null, entry.getValue());
            }
        }
    }

    /** A constructor has just called that of its superclass. */
    void constructing(Object object) throws ReflectiveOperationException {
        if (run.muted || !made.add(object)) {
            return;
        }
        for (Rule rule : rules) {
            if (rule.kind == Kind.FIELD_SOURCE && run.type(rule.owner).isInstance(object)) {
                Field field = run.heap.field(rule.owner, rule.member);
                if (!Modifier.isStatic(field.getModifiers())) {
                    source(rule.owner, rule.member).set(object, next(rule.label, Heap.zero(field.getType())));
                }
            }
        }
        for (String owner : toWatch.keySet()) {
            if (run.type(owner).isInstance(object) && toWatch.merge(owner, -1, Integer::sum) == -1) {
                watched.put(owner, object);
            }
        }
    }

    void entryEnded(Throwable thrown) throws ReflectiveOperationException {
        if (observesExceptions && run.stop == null) {
            showOutcome("escaping exception", thrown);
        }
        for (Rule rule : rules) {
            if (rule.kind == Kind.FIELD_SINK && thrown == null) {
                show(rule.label, run.heap.get(watched.get(rule.owner), rule.owner, rule.member));
            }
        }
    }
}
