// expect: by name
import java.io.*;
import java.util.*;

/** State that a real class keeps and that shows only in corners. */
class HiddenState {
    static class Shown implements Formattable {
        int value;

        public void formatTo(Formatter out, int flags, int width, int precision) { out.format("%d", value); }
        public String toString() { return ""; }
    }

    //@ determines \result \by \nothing;
    static int unknownBitSetSize(int h) throws Exception {
        BitSet bits = new BitSet();
        bits.set(h & 255);
        bits.clear();
        return bits.size();
    }

    //@ determines \result \by \nothing;
    static int unknownVectorCapacity(int h) throws Exception {
        return new Vector<Integer>(h & 15).capacity();
    }

    //@ determines \result \by \nothing;
    static boolean unknownMonitor(boolean h) throws Exception {
        Object lock = new Object();
        synchronized (h ? lock : new Object()) { return Thread.holdsLock(lock); }
    }

    //@ determines \result \by \nothing;
    static int unknownGrowth(boolean h) throws Exception {
        ArrayList<Integer> list = new ArrayList<>(List.of(1));
        Iterator<Integer> each = list.iterator();
        if (h) list.ensureCapacity(100);
        try { return each.next(); } catch (ConcurrentModificationException e) { return 0; }
    }

    //@ determines \result \by \nothing;
    static int unknownFormattable(int h) throws Exception {
        Shown shown = new Shown();
        shown.value = h;
        return String.format("%s", shown).length();
    }

    //@ determines \result \by \nothing;
    static int leakReadAhead(boolean h) throws Exception {
        Reader below = new StringReader("abcd");
        new BufferedReader(below, h ? 1 : 100).read();
        return below.read();
    }

    //@ determines \result \by \nothing;
    static int leakClosedConsole(boolean h) throws Exception {
        if (h) System.in.close();
        try { return System.in.read(); } catch (IOException e) { return -2; }
    }

    //@ determines \result \by \nothing;
    static boolean leakRandomAccess(boolean h) throws Exception {
        List<Integer> list = h ? new ArrayList<>() : new LinkedList<>();
        return Collections.unmodifiableList(list) instanceof RandomAccess;
    }

    //@ determines \result \by \nothing;
    static boolean leakClassOfList(boolean h) throws Exception {
        return (h ? List.of(1) : List.of(1, 2, 3)).getClass() == List.of(2).getClass();
    }
}
// reason: monitors are outside the model
