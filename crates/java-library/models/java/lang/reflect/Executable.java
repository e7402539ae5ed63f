package java.lang.reflect;

import hushflow.*;

public abstract class Executable extends AccessibleObject {
    Executable() {}

    public abstract String getName();

    public Class<?> getDeclaringClass() { return owner; }

    public int getParameterCount() {
        int count = 0;
        while (Members.type(owner, member, count) != null) count++;
        return count;
    }

    final Object call(Object target, Object[] arguments) throws IllegalAccessException, InvocationTargetException {
        prepare(target);
        Object[] fitted = new Object[arguments == null ? 0 : arguments.length];
        if (fitted.length != getParameterCount()) throw new IllegalArgumentException("wrong number of arguments");
        for (int i = 0; i < fitted.length; i++) fitted[i] = fitted(arguments[i], i);
        try {
            return Members.invoke(owner, member, target, fitted);
        } catch (Throwable thrown) {
            throw new InvocationTargetException(thrown);
        }
    }
}
