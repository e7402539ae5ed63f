// expect: by name
import java.util.*;
import java.util.regex.*;

class Texts {
    //@ determines \result \by l;
    static int secureLength(String h, String l) {
        String both = l + h;
        return both.length() - h.length();
    }

    //@ determines \result \by l;
    static int leakLength(String h, String l) {
        String both = l + h;
        return both.length();
    }

    //@ determines \result \by l;
    static boolean secureCase(String h, String l) {
        String a = l.toUpperCase().trim(), b = h.toUpperCase().trim();
        return a.startsWith("A");
    }

    //@ determines \result \by l;
    static boolean leakCase(String h, String l) {
        String a = l.toUpperCase().trim(), b = h.toUpperCase().trim();
        return b.isEmpty();
    }

    //@ determines \result \by l;
    static boolean secureIdentity(boolean h, int l) {
        String a = "same", b = h ? a : new String(a);
        return a.equals(b);
    }

    //@ determines \result \by l;
    static boolean leakIdentity(boolean h, int l) {
        String a = "same", b = h ? a : new String(a);
        return a == b;
    }

    //@ determines \result \by l;
    static boolean secureIntern(boolean h, int l) {
        String a = "in" + 1 * l, b = new String(a);
        if (h) a.intern();
        return b.intern().equals(a);
    }

    //@ determines \result \by l;
    static boolean leakIntern(boolean h, int l) {
        String a = "in" + 1 * l, b = new String(a);
        if (h) a.intern();
        return b.intern() == b;
    }

    //@ determines \result \by l;
    static int secureBounds(int h, int l) {
        try { "abc".charAt(l); } catch (IndexOutOfBoundsException e) { return 1; }
        return 0;
    }

    //@ determines \result \by l;
    static int leakBounds(int h, int l) {
        try { "abc".charAt(h); } catch (IndexOutOfBoundsException e) { return 1; }
        return 0;
    }

    //@ determines \result \by l;
    static int secureBuilder(int h, int l) {
        StringBuilder text = new StringBuilder().append(h);
        text.setLength(0);
        return text.append(l).length();
    }

    //@ determines \result \by l;
    static int leakBuilder(int h, int l) {
        StringBuilder text = new StringBuilder().append(h);
        return text.append(l).length();
    }

    //@ determines \result \by l;
    static int secureBuffer(int h, int l) {
        StringBuffer a = new StringBuffer("a"), b = new StringBuffer("b");
        a.insert(0, l);
        b.insert(0, h);
        return a.length();
    }

    //@ determines \result \by l;
    static int leakBuffer(int h, int l) {
        StringBuffer a = new StringBuffer("a"), b = new StringBuffer("b");
        a.insert(0, l);
        b.insert(0, h);
        return b.length();
    }

    //@ determines \result \by l;
    static int secureFormat(int h, int l) {
        return String.format("%3d", l, h).length();
    }

    //@ determines \result \by l;
    static int leakFormat(int h, int l) {
        return String.format("%d%x", l, h).length();
    }

    //@ determines \result \by l;
    static int secureSplit(int h, int l) {
        String[] parts = ("a," + l).split(","), others = ("a" + h).split("-");
        return parts.length;
    }

    //@ determines \result \by l;
    static int leakSplit(int h, int l) {
        String[] parts = ("a," + l).split(","), others = ("a" + h).split("-");
        return others.length;
    }

    //@ determines \result \by l;
    static int secureTokens(int h, int l) {
        return new StringTokenizer("a " + l).nextToken().length();
    }

    //@ determines \result \by l;
    static int leakTokens(int h, int l) {
        return new StringTokenizer(h + " a").nextToken().length();
    }

    //@ determines \result \by l;
    static int secureJoiner(int h, int l) {
        StringJoiner joiner = new StringJoiner(",").setEmptyValue("" + h);
        return joiner.add("" + l).length();
    }

    //@ determines \result \by l;
    static int leakJoiner(int h, int l) {
        StringJoiner joiner = new StringJoiner(",").setEmptyValue("" + h);
        return joiner.length();
    }

    //@ determines \result \by l;
    static boolean securePattern(int h, int l) {
        Pattern digits = Pattern.compile("\\d+");
        return digits.matcher("" + l).matches();
    }

    //@ determines \result \by l;
    static boolean leakPattern(int h, int l) {
        Pattern digits = Pattern.compile("\\d+");
        return digits.matcher("" + h).matches();
    }
}
