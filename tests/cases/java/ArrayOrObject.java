// expect: by name
// javac infers an array for a free type variable if an overload takes one.
import java.util.Arrays;
import java.util.List;

class ArrayOrObject {
    @SuppressWarnings("unchecked")
    static <T> T as(Object value) { return (T) value; }
    static <T> T same(T value) { return value; }
    static int count(Object... all) { return all.length; }

    //@ determines \result \by \nothing;
    static int unknownChars(int h) { return String.valueOf(as(new char[] {(char) h})).charAt(0); }
    //@ determines \result \by \nothing;
    static int unknownNested(int h) { return String.valueOf(same(as(new char[] {(char) h}))).charAt(0); }
    //@ determines \result \by \nothing;
    static int unknownSpread(int h) { return Arrays.asList(as(new Object[h & 3])).size(); }
    //@ determines \result \by l;
    static int unknownEither(int h, boolean l) {
        return Arrays.asList(l ? as(new Object[h & 3]) : as(new Object[1])).size();
    }
    //@ determines \result \by \nothing;
    static int unknownOf(int h) { return List.of(as(h > 0 ? new Object[] {1, 2} : new Object[] {1})).size(); }
    //@ determines \result \by \nothing;
    static int unknownFormat(int h) { return String.format("%s", as(new Object[] {h})).charAt(0); }
    //@ determines \result \by \nothing;
    static int unknownOwn(int h) { return count(as(new Object[h & 3])); }
    //@ determines \result \by \nothing;
    static int unknownMissing(int h) { return Arrays.asList(com.example.Library.find(h)).size(); }

    //@ determines \result \by \nothing;
    static int secureCast(int h) { return Arrays.asList((Object) as(new Object[h & 3])).size(); }
    //@ determines \result \by \nothing;
    static int secureInferred(int h) { return Arrays.asList(same("x" + h)).size(); }
    //@ determines \result \by \nothing;
    static int secureTwo(int h) { return count(as(new Object[h & 3]), 1); }
}
// reason: cannot tell which overload
