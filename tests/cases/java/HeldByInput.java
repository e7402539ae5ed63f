// expect: by name
// options: --effort 0.2
// An input of an unknown library class may already hold objects of any class of the program.
import java.util.function.IntConsumer;

class HeldByInput {
    static int printed, compared, hashed, other, secret;

    static class Label { public String toString() { printed = secret; return ""; } }
    static class Rank implements Comparable<Rank> {
        public int compareTo(Rank that) { compared = secret; return 0; }
    }
    static class Key {
        int id;
        public int hashCode() { hashed = secret; return id; }
        public boolean equals(Object that) { return that instanceof Key && ((Key) that).id == id; }
        public void reset() { other = secret; }
    }
    static class Box { com.example.Bag bag; }

    //@ determines printed \by printed;
    static void unknownText(com.example.Bag bag) { bag.toString(); }
    //@ determines compared \by compared;
    static void unknownOrder(com.example.Bag bag) { bag.sort(); }
    //@ determines hashed \by hashed;
    static void unknownHash(com.example.Bag bag) { bag.rehash(); }
    //@ determines printed \by printed;
    static void unknownInside(Box box) { if (box.bag != null) com.example.Library.put(box); }
    //@ determines \result \by \nothing;
    static int unknownViewInside(int[] a, Box box, int h) {
        a[0] = 0;
        if (box.bag != null) com.example.Library.put(box, h);
        return a[0];
    }

    //@ determines other \by other;
    static void secureOtherField(com.example.Bag bag) { bag.sort(); }
    //@ determines \result \by key, key.id;
    static int secureElement(com.example.Bag bag, Key key) { bag.sort(); return key.id; }
    //@ determines printed \by printed;
    static void secureNotCalled(com.example.Bag bag) { com.example.Library.tick(); }
    //@ determines \result \by l;
    static int leakBeside(IntConsumer task, int h, int l) { task.accept(l); return h; }
}
// reason: the library finds code to call
