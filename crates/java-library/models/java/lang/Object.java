package java.lang;

import hushflow.*;

public class Object {
    public Object() {}

    public final Class<?> getClass() {
        return Values.classOf(this);
    }

    public boolean equals(Object other) {
        if (Classes.isRecreated(this) && this != other) Identity.kept(other);
        return this == other;
    }

    public int hashCode() {
        return Identity.hash(Identity.kept(this));
    }

    public String toString() {
        return getClass().getName() + "@" + Integer.toHexString(hashCode());
    }

    protected Object clone() throws CloneNotSupportedException {
        if (!(this instanceof Cloneable)) throw new CloneNotSupportedException(getClass().getName());
        return Classes.copy(this);
    }

    protected void finalize() throws Throwable {}

    /**
     * The one object that stands for all keys equal to this one in a hash table, or null if that
     * takes calls of {@code hashCode} and {@code equals}.
     */
    public Object $slot() {
        return Classes.inheritsHashCode(this) ? this : null;
    }

    public final void notify() {
        Run.unsupported("threads are outside the model");
    }

    public final void notifyAll() {
        notify();
    }

    public final void wait() throws InterruptedException {
        notify();
    }

    public final void wait(long millis) throws InterruptedException {
        notify();
    }

    public final void wait(long millis, int nanos) throws InterruptedException {
        notify();
    }
}
