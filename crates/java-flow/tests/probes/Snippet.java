import fixtures.*;
import java.lang.reflect.*;
import java.util.regex.*;

/** A method in `samples`: it can be run here, and its code can be copied into a probe. */
record Snippet(Method method, Code code, boolean usesParameter, Pattern calls, boolean isOnly) {
    record Code(String statements, String expression) {
        Code rename(String variable, String replacement) {
            return new Code(Snippets.replaceWords(statements, variable, it -> replacement), Snippets.replaceWords(expression, variable, it -> replacement));
        }
    }

    static Snippet of(Method method, Code code, String parameter) {
        For wide = method.getAnnotation(For.class);
        Only narrow = method.getAnnotation(Only.class);
        Pattern calls = wide != null ? Pattern.compile(wide.value()) : narrow != null ? Pattern.compile(narrow.value()) : null;
        method.setAccessible(true);
        return new Snippet(method, code, !code.rename(parameter, "").equals(code), calls, narrow != null);
    }

    Class<?> type() { return method.getReturnType(); }

    Class<?> parameter() { return method.getParameterTypes()[0]; }

    boolean isGeneral() { return calls == null; }

    boolean isFor(String call) { return calls != null && calls.matcher(call).find(); }

    Object apply(Object argument) throws InvocationTargetException {
        try {
            return method.invoke(null, argument);
        } catch (IllegalAccessException impossible) {
            throw new AssertionError(impossible);
        }
    }

    /** Declares a variable with the sample in it. */
    String declare(String variable, String secret) {
        Code own = code.rename("s", secret);
        String type = type().getCanonicalName();
        return own.statements.isEmpty() ? "%s %s = %s; ".formatted(type, variable, own.expression)
                : "%s %s; { %s%s = %s; } ".formatted(type, variable, own.statements, variable, own.expression);
    }

    @Override public int hashCode() { return method.hashCode(); }

    @Override public boolean equals(Object other) { return this == other; }

    @Override public String toString() { return method.getName(); }
}
