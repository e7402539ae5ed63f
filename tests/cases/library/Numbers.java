// expect: by name
import java.math.BigInteger;
import java.util.*;
import java.util.concurrent.atomic.*;

class Numbers {
    //@ determines \result \by l;
    static boolean secureBoxCache(boolean h, int l) {
        Integer a = h ? 1 : 2, b = h ? 1 : 2;
        return a == b;
    }

    //@ determines \result \by l;
    static boolean leakBoxCache(boolean h, int l) {
        Integer a = h ? 1 : 200, b = h ? 1 : 200;
        return a == b;
    }

    //@ determines \result \by l;
    static long secureUnboxing(int h, int l) {
        Long secret = Long.valueOf(h);
        return secret + l - h;
    }

    //@ determines \result \by l;
    static long leakUnboxing(int h, int l) {
        Long secret = Long.valueOf(h);
        return secret + l;
    }

    //@ determines \result \by l;
    static int secureParsing(int h, int l) {
        try { return Byte.parseByte("" + l); } catch (NumberFormatException e) { return 0; }
    }

    //@ determines \result \by l;
    static int leakParsing(int h, int l) {
        try { Byte.parseByte("" + h); } catch (NumberFormatException e) { return 1; }
        return 0;
    }

    //@ determines \result \by \nothing;
    static boolean secureCharacter(char h) {
        return Character.isDigit((char) ('0' + (h & 7)));
    }

    //@ determines \result \by \nothing;
    static boolean leakCharacter(char h) {
        return Character.isDigit((char) ('0' + (h & 15)));
    }

    //@ determines \result \by l;
    static boolean secureAbsolute(int h, int l) {
        return Math.abs(h >> 1) >= 0;
    }

    //@ determines \result \by l;
    static boolean leakAbsolute(int h, int l) {
        return Math.abs(h) >= 0;
    }

    //@ determines \result \by l;
    static int secureOverflow(int h, int l) {
        try { Math.addExact(h >> 1, 1); } catch (ArithmeticException e) { return 1; }
        return 0;
    }

    //@ determines \result \by l;
    static int leakOverflow(int h, int l) {
        try { Math.addExact(h, 1); } catch (ArithmeticException e) { return 1; }
        return 0;
    }

    //@ determines \result \by l;
    static double secureReal(double h, double l) {
        return Math.sin(l) + Math.pow(l, 0.3);
    }

    //@ determines \result \by l;
    static double leakReal(double h, double l) {
        return Math.sqrt(h);
    }

    //@ determines \result \by l;
    static double unknownReal(double h, double l) {
        return Math.sin(Math.exp(Math.cos(l + 0.5)) + h);
    }

    //@ determines \result \by l;
    static int secureBig(int h, int l) {
        BigInteger a = BigInteger.valueOf(h), b = BigInteger.valueOf(l);
        return b.multiply(b).signum();
    }

    //@ determines \result \by l;
    static int leakBig(int h, int l) {
        BigInteger a = BigInteger.valueOf(h), b = BigInteger.valueOf(l);
        return a.add(b).signum();
    }

    //@ determines \result \by l;
    static int secureRandom(boolean h, int l) {
        Random random = new Random();
        return random.nextInt(6);
    }

    //@ determines \result \by l;
    static int leakRandom(boolean h, int l) {
        Random random = new Random();
        if (h) random.nextInt(6);
        return random.nextInt(6);
    }

    //@ determines \result \by l;
    static int secureSeed(int h, int l) {
        return new Random(l).nextInt();
    }

    //@ determines \result \by l;
    static int leakSeed(int h, int l) {
        return new Random(h).nextInt();
    }

    //@ determines \result \by l;
    static int secureAtomic(int h, int l) {
        AtomicInteger count = new AtomicInteger(h);
        count.set(l);
        return count.incrementAndGet();
    }

    //@ determines \result \by l;
    static int leakAtomic(int h, int l) {
        AtomicInteger count = new AtomicInteger(h);
        return count.getAndSet(l);
    }

    //@ determines \result \by l;
    static boolean secureBits(boolean h, int l) {
        BitSet bits = new BitSet();
        bits.set(3, h);
        return bits.get(4);
    }

    //@ determines \result \by l;
    static boolean leakBits(boolean h, int l) {
        BitSet bits = new BitSet();
        bits.set(3, h);
        return bits.get(3);
    }
}
// reason: knows only on constants
