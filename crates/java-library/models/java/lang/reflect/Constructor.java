package java.lang.reflect;

import hushflow.Members;

public final class Constructor<T> extends Executable {
    Constructor() {}

    public String getName() { return owner.getName(); }
    public boolean equals(Object other) { return isSame(other); }
    public int hashCode() { return getName().hashCode(); }
    public String toString() { return described(null); }

    public T newInstance(Object... arguments) throws InstantiationException, IllegalAccessException,
            InvocationTargetException {
        $checkAccess();
        if (owner.$is(Members.ABSTRACT)) throw new InstantiationException();
        return (T) call(null, arguments);
    }
}
