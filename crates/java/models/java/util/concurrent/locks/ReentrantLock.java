package java.util.concurrent.locks;

/** As one thread sees it. */
public class ReentrantLock implements Lock, java.io.Serializable {
    private int holds;

    public ReentrantLock() {}
    public ReentrantLock(boolean fair) {}

    public void lock() { holds++; }
    public boolean tryLock() { lock(); return true; }
    public boolean isLocked() { return holds > 0; }
    public native String toString();

    public void unlock() {
        if (holds <= 0) throw new IllegalMonitorStateException();
        holds--;
    }
}
