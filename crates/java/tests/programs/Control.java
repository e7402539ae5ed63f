class Control {
    enum Size { S, M, L }
    static int fall(int x) { int r = 0; switch (x) { case 1: r += 1; case 2: case 3: r += 10; break; default: r += 100; case 4: r += 1000; case 5: r += 10000; break; case 6: r = -1; } return r; }
    static int word(String s) { return switch (s) { case "Aa", "a" -> 1; case "BB" -> 2; default -> { yield 3; } }; }
    static int size(Size s) { return switch (s) { case S: case M: yield 1; case L: yield 2; }; }
    static int depth(int n) { return n == 0 ? 0 : 1 + depth(n - 1); }
    static String s = "field";

    static boolean fallsThrough() { return fall(1) == 11 && fall(3) == 10 && fall(9) == 11100 && fall(4) == 11000 && fall(5) == 10000 && fall(6) == -1; }
    static boolean onStrings() { return word("B" + new String("B")) == 2 && word("a") == 1 && word("") == 3; }
    static boolean onEnums() { return size(Size.M) == 1 && size(Size.L) == 2; }
    static boolean onNull() { try { word(null); return false; } catch (NullPointerException e) { return true; } }
    static boolean onChars() { final char k = 'k'; Character c = 'k'; int r = 0; switch (c) { case 'a' -> r = 1; case k -> r += 2; default -> r += 4; } return r == 2; }
    static boolean defaultFirst() { int r = 0; for (int i = 0; i < 3; i++) switch (i) { default: r += 1; continue; case 1: r += 10; } return r == 12; }
    static boolean sharedScope() { int x = 2; switch (x) { case 1: int y = 1; case 2: y = 5; return y == 5; } return false; }
    static boolean labels() { int n = 0; outer: for (int i = 0; i < 4; i++) { for (int j = 0; ; j++) { if (j > i) continue outer; if (i == 3) break outer; n++; } } block: { if (n > 0) break block; n = 0; } return n == 6; }
    static boolean doWhile() { int i = 0, n = 0; do { if (++i == 2) continue; n += i; } while (i < 3); do n++; while (false); return n == 5; }
    static boolean forEach() { int[] a = {1, 2, 3}; long n = 0; for (long x : a) { a[2] = 7; n += x; } for (var row : new char[][] {{'a'}, {}}) n += row.length; return n == 11; }
    static boolean iterates() {
        Iterable<Integer> two = () -> new java.util.Iterator<>() { int i; public boolean hasNext() { return i < 2; } public Integer next() { return ++i; } };
        int n = 0; for (int x : two) n += x; return n == 3;
    }
    static boolean recurses() { return depth(300) == 300; }
    static boolean patterns() { Object o = "text"; if (!(o instanceof String t) || t.length() != 4) return false; return t.equals("text") && !(o instanceof Integer i && i > 0); }
    static boolean patternScope() { Object o = 1; if (o instanceof String s) return false; else return s.equals("field"); }
    static boolean patternAfterLoop() { Object o = 1; while (!(o instanceof String s)) o = "own"; return s.equals("own"); }
    static boolean assertsAreOff() { int i = 0; assert ++i < 0 : "never"; synchronized (s) { return i == 0; } }
    static boolean textBlock() { return """
        a\tb \
        c
          "d"\s
        """ == "a\tb c\n  \"d\" \n"; }
    static boolean escapes() { int \u0061 = 1; /* \u002a/ a++; /* */ return a == 2 && "\\u0041".length() == 6 && "\ud800\u0000".length() == 2 && '\u005c'' == 39; }
}
