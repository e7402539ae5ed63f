package java.util.concurrent;

import hushflow.Values;

public class ThreadLocalRandom extends java.util.Random {
    private ThreadLocalRandom() {}

    public static ThreadLocalRandom current() {
        return (ThreadLocalRandom) Values.shared("java.util.concurrent.ThreadLocalRandom", 0);
    }

    public boolean $isFree() { return true; }
    public void setSeed(long seed) { throw new UnsupportedOperationException(); }
}
