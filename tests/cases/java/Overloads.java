// expect: by name
// Where the choice of an overload rests on type arguments, it is right or it is `unknown`.
import java.util.List;

class Overloads {
    static class Box<T> { List<String> words = List.of("a"); }
    interface Wide { Object get(); }
    interface Narrow { String get(); }
    interface Both extends Wide, Narrow { }

    static int text(Object o, int h) { return h; }
    static int text(String s, int h) { return 0; }
    static int chars(Object o, int h) { return 0; }
    static int chars(CharSequence s, int h) { return h; }
    static int list(Object o, int h) { return h; }
    static int list(List<String> words, int h) { return 0; }
    static <T> T same(T value) { return value; }

    //@ determines \result \by \nothing;
    static int secureParameterised(int h) { return text(new Box<Integer>().words.get(0), h); }
    //@ determines \result \by \nothing;
    static int leakRaw(int h) { Box raw = new Box(); return text(raw.words.get(0), h); }

    //@ determines \result \by \nothing;
    static int secureTypeArgument(int h) { List<String> none = null; return list(none, h); }
    //@ determines \result \by \nothing;
    static int unknownTypeArgument(int h) { List<Integer> none = null; return list(none, h); }

    //@ determines \result \by \nothing;
    static int secureInferred(int h) { return text(same("a"), h); }
    //@ determines \result \by \nothing;
    static int unknownInferred(int h) { return chars(List.of("a", new StringBuilder()).get(0), h); }

    //@ determines \result \by \nothing;
    static int leakNarrowestResult(int h) { Both both = () -> ""; return chars(both.get(), h); }
    //@ determines \result \by \nothing;
    static int leakGenericArms(int h) { Object o = h == h ? same(1) : same(2.0); return o instanceof Integer ? h : 0; }
}
// reason: cannot tell which overload
