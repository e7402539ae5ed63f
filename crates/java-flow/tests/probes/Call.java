import java.lang.reflect.*;
import java.util.*;

/** One call, with the secret in one operand. The receiver, if there is one, is the first. */
record Call(String name, Summaries.Entry entry, Class<?> owner, Executable target, List<Snippet> operands, int secret, Looks looks) implements Probe {
    static final int NO_SECRET = -1;

    Call with(List<Snippet> others) { return new Call(name, entry, owner, target, others, secret, looks); }

    boolean hasReceiver() { return target instanceof Method && !Modifier.isStatic(target.getModifiers()); }

    private int first() { return hasReceiver() ? 1 : 0; }

    @Override public List<Summaries.Entry> summaries() { return List.of(entry); }

    @Override public Object kind() { return List.of(entry, owner, operands, secret, result()); }

    @Override public boolean hasSecret() { return secret != NO_SECRET; }

    @Override public Class<?> result() { return target instanceof Method method ? method.getReturnType() : owner; }

    @Override public Run run(String text) {
        Map<Sight, String> seen = new HashMap<>();
        Object[] values = new Object[operands.size()];
        Object result = null;
        try {
            for (int at = 0; at < values.length; at++) values[at] = make(operands.get(at), at == secret ? text : Runner.CONSTANT);
            Object[] given = Arrays.copyOfRange(values, first(), values.length);
            Surroundings.takeLog();
            result = target instanceof Method method ? method.invoke(hasReceiver() ? values[0] : null, given) : ((Constructor<?>) target).newInstance(given);
            if (!hasSecret()) return new Run(seen, null);
            Surroundings.awaitTasks(values);
            seen.put(Sight.LOG, Surroundings.takeLog());
            if (result() != void.class) looks.at("r", result(), result, seen);
            for (int at = 0; at < values.length; at++) if (at != secret) looks.at("a" + at, operands.get(at).type(), values[at], seen);
            looks.atStatics(owner, seen);
            return new Run(seen, null);
        } catch (InvocationTargetException thrown) {
            return Looks.atException(thrown.getCause());
        } catch (ReflectiveOperationException | LinkageError | IllegalArgumentException unfit) {
            return new Run(seen, unfit);
        } finally {
            Surroundings.release(result);
            for (Object value : values) Surroundings.release(value);
        }
    }

    private static Object make(Snippet sample, String text) {
        try {
            return sample.apply(text);
        } catch (InvocationTargetException broken) {
            throw new Broken(sample, broken.getCause());
        }
    }

    @Override public String preparation(String text) {
        StringBuilder code = new StringBuilder();
        for (int at = 0; at < operands.size(); at++) code.append(operands.get(at).declare("a" + at, at == secret ? text : Programs.CONSTANT));
        return code.toString();
    }

    @Override public String expression() {
        StringJoiner given = new StringJoiner(", ", "(", ")");
        for (int at = first(); at < operands.size(); at++) {
            Class<?> parameter = target.getParameterTypes()[at - first()];
            given.add((parameter == operands.get(at).type() ? "" : "(" + parameter.getCanonicalName() + ") ") + "a" + at);
        }
        String type = owner.getCanonicalName();
        return (target instanceof Method ? (hasReceiver() ? "a0" : type) + "." + target.getName() : "new " + type) + given;
    }

    @Override public String toString() { return name + " from " + (hasSecret() ? "a" + secret + "=" + operands.get(secret) : "nothing"); }
}
