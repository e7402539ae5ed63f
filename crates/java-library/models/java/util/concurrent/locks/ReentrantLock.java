package java.util.concurrent.locks;

/** As one thread sees it. */
public class ReentrantLock implements Lock, java.io.Serializable {
    private int holds;
    private boolean fair;

    public ReentrantLock() {}
    public ReentrantLock(boolean fair) { this.fair = fair; }

    public void lock() { holds++; }
    public boolean tryLock() { lock(); return true; }
    public boolean isLocked() { return holds > 0; }
    public final boolean isFair() { return fair; }
    public native String toString();

    public void unlock() {
        if (holds <= 0) throw new IllegalMonitorStateException();
        holds--;
    }
}
