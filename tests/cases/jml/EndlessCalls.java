// expect: by name
// options: --effort 0.2
// A real run makes no call of a specification, so it goes on where that call would not.
class EndlessCalls {
    //@ ghost static int g;

    static int spin(int h) { while (h > 0) {} return 0; }

    static int descend(int h) { if (h > 0) descend(h); return 0; }

    static int quit(int h) { if (h > 0) System.exit(0); return 0; }

    static int stall(int h) { for (int i = 0; i < h; i++) i--; return 0; }

    static int wrap(int h) { for (int i = 0; i <= h; i++) {} return 0; }

    static int count(int h) { for (int i = 0; i < h; i++) {} return 0; }

    //@ normal_behavior assignable \nothing; diverges h > 0; ensures h <= 0;
    static native int block(int h);

    //@ determines \result \by \nothing;
    static boolean unknownLoop(int h) { /*@ set g = spin(h); @*/ return h > 0; }

    //@ determines \result \by \nothing;
    static boolean unknownRecursion(int h) { /*@ set g = descend(h); @*/ return h > 0; }

    //@ determines \result \by \nothing;
    static boolean unknownExit(int h) { /*@ set g = quit(h); @*/ return h > 0; }

    //@ determines \result \by \nothing;
    static boolean unknownSecondStep(int h) { /*@ set g = stall(h); @*/ return h > 0; }

    //@ determines \result \by \nothing;
    static boolean unknownOverflow(int h) { /*@ set g = wrap(h); @*/ return h == Integer.MAX_VALUE; }

    //@ determines \result \by \nothing;
    static boolean unknownContract(int h) { /*@ set g = block(h); @*/ return h > 0; }

    //@ determines \result \by spin(h);
    static boolean unknownInRelease(int h) { return h > 0; }

    //@ determines \result, spin(h) \by \nothing;
    static boolean unknownInOutput(int h) { return h > 0; }

    //@ determines \result \by l;
    static int secureBesideLoop(int h, int l) { /*@ set g = spin(h); @*/ return l; }

    //@ determines g \by \nothing;
    static void secureCounted(int h) { /*@ set g = count(h); @*/ }
}
