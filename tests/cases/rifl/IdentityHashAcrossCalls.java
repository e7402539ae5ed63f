// expect: unknown
// reason: no invariant was found
// Each identity hash moves the JVM's generator on, so `get` shows whether `put` drew one.
public class Flag {
    public void put(boolean secret) { if (secret) new Object().hashCode(); }
    public int get() { return new Object().hashCode(); }
}
