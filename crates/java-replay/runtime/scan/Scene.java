import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** One run of a scan's witness: the calls from outside, the answers of libraries, and one sink. */
final class Scene extends Attempt {
    /** How long a run waits for other threads to get to the sink. */
    private static final long GRACE_SECONDS = 2;

    /** The calls of a method on some lines of a top-level class. */
    record Place(String owner, int first, int last, String name) {
        boolean isNear(Site site) {
            return site.name().equals(name) && (site.caller() + "$").startsWith(owner + "$");
        }

        boolean holds(Site site) {
            return isNear(site) && first <= site.line() && site.line() <= last;
        }
    }

    private final Map<Integer, Prop> props = new HashMap<>();
    private final List<Answer> answers = new ArrayList<>();
    /** What is done to objects that are there, but needs one that a later call gives. */
    final List<Prop.Effect> pending = new ArrayList<>();
    final Sink sink = new Sink(this);
    /** Stands for the holder of static fields. */
    final Prop statics = new Prop(this);
    private int expected;
    private boolean stops;
    private Throwable lastThrown;

    Prop prop(int number) {
        return props.computeIfAbsent(number, it -> new Prop(this));
    }

    /** Answers come first, since classes are woven as they are loaded. */
    Answer at(String owner, int first, int last, String name) {
        answers.add(new Answer(this, new Place(owner, first, last, name)));
        return answers.get(answers.size() - 1);
    }

    /** How often the witness gets to the sink, and whether it goes no further. */
    void expect(int writes, boolean stops) {
        expected = writes;
        this.stops = stops;
    }

    @Override
    boolean names(Site site) {
        return site.descriptor().startsWith("(")
                && (site.isExit() | sink.names(site) || answers.stream().anyMatch(it -> it.names(site)));
    }

    @Override
    boolean wraps(Site method) {
        return sink.wraps(method);
    }

    @Override
    Object called(Site site, Object receiver, Object[] arguments, Action action) throws Throwable {
        if (site.isExit()) {
            throw end("it exits");
        }
        Action answered = given -> {
            Answer answer = answer(site, receiver);
            if (answer == null) {
                return action.perform(given);
            }
            sink.keep(receiver, site.name(), given);
            Class<?> result = site.isConstructor()
                    ? type(site.owner())
                    : MethodType.fromMethodDescriptorString(site.descriptor(), loader).returnType();
            return answer.give(receiver, given, result);
        };
        return sink.watch(site, receiver, arguments, answered);
    }

    /** The next answer to this call. The last one stands for good. */
    synchronized Answer answer(Site site, Object receiver) {
        List<Answer> fitting = answers.stream().filter(it -> it.fits(site, receiver)).toList();
        Answer next = fitting.stream().filter(it -> !it.isUsed).findFirst().orElse(null);
        if (next == null) {
            return fitting.isEmpty() ? null : fitting.get(fitting.size() - 1);
        }
        next.isUsed = true;
        return next;
    }

    void write(String text) {
        send(text);
        if (stops && trace.size() >= expected) {
            ended.countDown();
            // From here on no call has an answer, and a `catch` would keep an exception from ending the run.
            while (true) {
                LockSupport.park();
            }
        }
    }

    /** Outside code catches what is thrown, and goes on. */
    void enter(Answer caller, String owner, String method, Object receiver, Object... arguments) throws Throwable {
        Executable found = find(owner, method);
        statics.bind(null);
        Prop.applyPending(this);
        Object self = Prop.value(this, receiver, found.getDeclaringClass());
        Object[] values = Prop.values(this, arguments, found.getParameterTypes());
        try {
            caller.take(invoke(found, self, values));
        } catch (Over | LinkageError failure) {
            throw failure;
        } catch (Throwable thrown) {
            lastThrown = thrown;
        }
    }

    /** What outside code does with a call's result. */
    Answer caller() {
        return new Answer(this, null);
    }

    void firstUse(String name) throws Throwable {
        statics.bind(null);
        initialise(name);
    }

    void finish() throws InterruptedException {
        if (trace.size() < expected && !ended.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
            if (!sink.isWoven) {
                obstacle = "the sink is not on the line that the scan saw";
            } else if (stops && obstacle == null) {
                obstacle = "a run does not get to the sink" + (lastThrown == null ? "" : ", but throws " + lastThrown);
            }
        }
    }

    /** A run that is cut short has not shown what it should. */
    @Override
    void fail(Throwable thrown) {
        super.fail(thrown);
        if (obstacle == null && trace.size() < expected) {
            obstacle = "a run does not get to the sink, since " + stop;
        }
    }
}
