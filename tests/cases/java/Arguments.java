// expect: by name
// What a call means can rest on more than the erased types of its arguments.
import java.io.Serializable;
import java.util.concurrent.ConcurrentHashMap;

class Arguments {
    static class Box<X> { X v; }
    static <X> int count(X... all) { return all.length; }
    static int wide(int x) { return 1; }
    static int wide(char x) { return 0; }
    static int stored(Object x) { return 0; }
    static int stored(Serializable x) { return 1; }

    //@ determines \result \by \nothing;
    static int leakOneElement(int h) { return Arguments.<String[]>count(new String[2]) == 1 ? h : 0; }

    //@ determines \result \by \nothing;
    static int secureSpread(int h) { return Arguments.<String>count(new String[2]) == 1 ? h : 0; }

    //@ determines \result \by \nothing;
    static int leakMixedArms(int h) { return wide(switch (h) { case 5 -> 'a'; default -> 0; }) * h; }

    //@ determines \result \by \nothing;
    static int secureEqualArms(int h) { return wide(switch (h) { case 5 -> 'a'; default -> 'b'; }) * h; }

    //@ determines \result \by \nothing;
    static int unknownView(int h) { return stored(new ConcurrentHashMap<String, String>().keySet()) * h; }

    //@ determines \result \by \nothing;
    static int secureCastView(int h) { return stored((Object) new ConcurrentHashMap<String, String>().keySet()) * h; }

    //@ determines \result \by \nothing;
    static int leakCast(boolean h) {
        Box<String> b = new Box<>();
        ((Box) b).v = h ? "" : b;
        try { count(b.v); return 0; } catch (ClassCastException e) { return 1; }
    }

    //@ determines \result \by \nothing;
    static int secureNoCast(boolean h) {
        Box<String> b = new Box<>();
        ((Box) b).v = h ? "" : b;
        try { Arguments.<Object>count(b.v); return 0; } catch (ClassCastException e) { return 1; }
    }
}
// reason: cannot tell which overload
