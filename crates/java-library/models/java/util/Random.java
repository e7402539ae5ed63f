package java.util;

import hushflow.*;

/** With no seed it reads the public stream of random numbers. With one it is the specified generator. */
public class Random implements java.util.random.RandomGenerator, java.io.Serializable {
    private boolean isSeeded;
    private long state;

    public Random() {
        // A subclass may replace `next`, so the other methods must go through it.
        if (!$isFree()) setSeed(Run.nextLong("seed"));
    }

    public Random(long seed) { setSeed(seed); }

    public boolean $isFree() { return !isSeeded && getClass() == Random.class; }

    public void setSeed(long seed) {
        isSeeded = true;
        state = seed ^ 0x5deece66dL;
    }

    protected int next(int bits) {
        if ($isFree()) return Run.nextInt("randomInt") >>> 32 - bits;
        state = state * 0x5deece66dL + 11 & (1L << 48) - 1;
        return (int) (state >>> 48 - bits);
    }

    public int nextInt() { return next(32); }
    public long nextLong() { return $isFree() ? Run.nextLong("random") : ((long) next(32) << 32) + next(32); }
    public boolean nextBoolean() { return $isFree() ? Run.nextBoolean("randomBoolean") : next(1) != 0; }
    public float nextFloat() { return next(24) * 0x1p-24f; }
    public double nextDouble() { return (((long) next(26) << 27) + next(27)) * 0x1p-53; }

    public int nextInt(int bound) {
        if (bound <= 0) throw new IllegalArgumentException("bound must be positive");
        if ($isFree()) return within(0, bound);
        int drawn = next(31);
        if (Integer.lowestOneBit(bound) == bound) return (int) ((long) bound * drawn >> 31);
        while (drawn - drawn % bound + (bound - 1) < 0) drawn = next(31);
        return drawn % bound;
    }

    public int nextInt(int origin, int bound) {
        if (origin >= bound) throw new IllegalArgumentException("bound must be greater than origin");
        if ($isFree()) return within(origin, bound);
        state = Unknown.with(Unknown.with(state ^ nextInt(), origin), bound);
        return (int) (origin + Math.floorMod(state, (long) bound - origin));
    }

    /** One draw gives different numbers for different bounds, so a secret bound shows. */
    private static int within(int origin, int bound) {
        return (int) (origin + Integer.toUnsignedLong(Run.nextInt("randomInt")) % ((long) bound - origin));
    }

    public void nextBytes(byte[] bytes) {
        int word = 0;
        for (int i = 0; i < bytes.length; i++) {
            word = i % 4 == 0 ? nextInt() : word >> 8;
            bytes[i] = (byte) word;
        }
    }
}
