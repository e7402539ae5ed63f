package java.lang;

import hushflow.*;

/** Each class has one shared object, whose bits are the class's tag. */
public final class Class<T> implements java.io.Serializable {
    private Class() {}

    public String getName() { return Classes.name(this); }
    public boolean isInstance(Object object) { return Classes.isInstance(this, object); }
    public native String toString();
}
