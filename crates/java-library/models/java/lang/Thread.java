package java.lang;

import hushflow.*;

public class Thread implements Runnable {
    private final Runnable task;
    private final String name;

    public Thread() { this(null, "" + next()); }
    public Thread(String name) { this(null, name); }
    public Thread(Runnable task) { this(task, "" + next()); }

    public Thread(Runnable task, String name) {
        this.task = task;
        this.name = java.util.Objects.requireNonNull(name, "name cannot be null");
    }

    /** The library numbers the threads that have no name. */
    private static native String next();

    public void start() { Run.unsupported("threads are outside the model"); }

    public void run() {
        if (task != null) task.run();
    }

    public static void sleep(long millis) throws InterruptedException {
        if (millis < 0) throw new IllegalArgumentException("timeout value is negative");
        // Only a call with no model can have interrupted the thread, and throwing undoes that.
        if (Support.mayFollow(Unknown.library(), Unknown.of("interrupt"))) {
            Unknown.tell(millis);
            throw new InterruptedException(Support.message("sleep", Unknown.library(), 0));
        }
    }

    public native String toString();
    protected Object clone() throws CloneNotSupportedException { throw new CloneNotSupportedException(); }

    public static boolean holdsLock(Object lock) {
        Run.unsupported("monitors are outside the model");
        return false;
    }
}
