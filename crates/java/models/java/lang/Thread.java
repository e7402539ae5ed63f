package java.lang;

import hushflow.Run;

public class Thread implements Runnable {
    private final Runnable task;

    public Thread() { task = null; }
    public Thread(String name) { task = null; }
    public Thread(Runnable task) { this.task = task; }
    public Thread(Runnable task, String name) { this.task = task; }

    public void start() { Run.unsupported("threads are outside the model"); }

    public void run() {
        if (task != null) task.run();
    }

    public static void sleep(long millis) throws InterruptedException {
        if (millis < 0) throw new IllegalArgumentException("timeout value is negative");
    }

    public native String toString();
    protected Object clone() throws CloneNotSupportedException { throw new CloneNotSupportedException(); }
}
