// expect: by name
// Each form of statement, with a flow and without.
class Statements {
    enum Level { LOW, MIDDLE, HIGH }

    //@ determines \result \by l;
    static int secureDo(int h, int l) { int r = h; do { r = l; } while (false); return r; }
    //@ determines \result \by l;
    static int leakDo(int h, int l) { int r = 0; do { r++; } while (r < 2 && h > 0); return r; }

    //@ determines \result \by l;
    static int secureContinue(int h, int l) { int r = 0; for (int i = 0; i < l; i++) { r++; if (h > i) continue; h--; } return r; }
    //@ determines \result \by l;
    static int leakContinue(int h, int l) { int r = 0; for (int i = 0; i < l; i++) { if (h > i) continue; r++; } return r; }

    //@ determines \result \by l;
    static int secureLabel(int h, int l) { int r = 0; out: for (int i = 0; i < 3; i++) { for (;;) { if (h > 0) break; h = 1; } r++; } return r; }
    //@ determines \result \by l;
    static int leakLabel(int h, int l) { int r = 0; out: for (int i = 0; i < 3; i++) { for (;;) { if (h > 0) break out; break; } r++; } return r; }

    //@ determines \result \by l;
    static int secureForEach(int h, int l) { int r = 0; for (int x : new int[] {h, h}) r += l; return r; }
    //@ determines \result \by l;
    static int leakForEach(int h, int l) { int r = 0; for (int x : new int[] {l, h}) r = x; return r; }

    //@ determines \result \by l;
    static int secureSwitch(int h, int l) { int r = 0; switch (h) { case 1: r = 5; default: r = l; } return r; }
    //@ determines \result \by l;
    static int leakSwitch(int h, int l) { int r = 0; switch (h) { case 1 -> r = 5; default -> r = l; } return r; }

    //@ determines \result \by l;
    static int secureText(String h, int l) { return switch (h) { case "a", "b" -> l; default -> { yield l; } }; }
    //@ determines \result \by l;
    static int leakText(String h, int l) { return switch (h) { case "a", "b" -> 1; default -> { yield 0; } }; }

    //@ determines \result \by h == Level.LOW;
    static int secureEnum(Level h) { switch (h) { case MIDDLE: case HIGH: return 1; default: return h.ordinal(); } }
    //@ determines \result \by h == Level.LOW;
    static int leakEnum(Level h) { return h.ordinal(); }

    //@ determines \result \by l;
    static int securePattern(int h, int l) { Object o = h > 0 ? (Object) 1 : (Object) 2; return o instanceof Integer i ? l : h; }
    //@ determines \result \by l;
    static int leakPattern(int h, int l) { Object o = h > 0 ? (Object) 1 : "one"; return o instanceof Integer i ? i : 0; }

    //@ determines \result \by l;
    static int secureAssert(int h, int l) { assert h > 0; return l; }
    // It leaks only on a JVM that enables assertions.
    //@ determines \result \by l;
    static int unknownAssert(int h, int l) { assert (l = h) == h; return l; }

    //@ determines \result \by l;
    static int secureSynchronized(int h, int l) { synchronized (Statements.class) { return l; } }
    //@ determines \result \by l;
    static int leakSynchronized(int h, int l) { try { synchronized (h > 0 ? null : "") { return 0; } } catch (NullPointerException e) { return 1; } }
}
