package java.util.concurrent.atomic;

/** As one thread sees it. */
public class AtomicLong extends Number implements java.io.Serializable {
    private long value;

    public AtomicLong() {}
    public AtomicLong(long value) { this.value = value; }

    public final long get() { return value; }
    public final void set(long value) { this.value = value; }
    public String toString() { return String.valueOf(value); }

    public final long getAndSet(long next) {
        long old = value;
        value = next;
        return old;
    }

    public final boolean compareAndSet(long expected, long next) {
        if (value != expected) return false;
        value = next;
        return true;
    }

    public final long getAndIncrement() { return value++; }
    public final long getAndDecrement() { return value--; }
    public final long incrementAndGet() { return ++value; }
    public final long decrementAndGet() { return --value; }
    public final long addAndGet(long more) { return value += more; }
    public final long getAndAdd(long more) { return getAndSet(value + more); }
    public int intValue() { return (int) value; }
    public long longValue() { return value; }
    public float floatValue() { return value; }
    public double doubleValue() { return value; }
}
