package java.lang.reflect;

import hushflow.Members;

public final class Method extends Executable {
    Method() {}

    public String getName() { return Members.name(owner, member); }
    public boolean equals(Object other) { return isSame(other); }
    public int hashCode() { return owner.getName().hashCode() ^ getName().hashCode(); }
    public String toString() { return described(null); }

    public Object invoke(Object target, Object... arguments) throws IllegalAccessException, InvocationTargetException {
        return call(target, arguments);
    }
}
