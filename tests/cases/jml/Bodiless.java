// expect: by name
// The contract of a method with no body is an assumption. That of any other is not.
class Bodiless {
    static int channel, other;
    int count;

    //@ static model \locset state;
    //@ static represents state = \locset(channel);
    //@ accessible state : \nothing;

    //@ normal_behavior determines \result \by x;
    static native /*@ pure @*/ int hash(int x);

    //@ normal_behavior assignable state; determines channel \by channel, x;
    static native void send(int x);

    //@ determines \result \by x;
    static native int unframed(int x);

    //@ normal_behavior ensures \result == x + 1; assignable \nothing;
    static native long next(int x);

    //@ normal_behavior ensures count == \old(count); assignable this.*;
    native void keep();

    //@ normal_behavior requires x > 0; assignable \nothing; determines \result \by \nothing;
    static native int picky(int x);

    //@ normal_behavior assignable \nothing; determines \result \by (\seq_def int i; 0; a.length; a[i]);
    static native int digest(int[] a);

    //@ determines \result \by l;
    static int secureFunction(int h, int l) { hash(h); return hash(l); }

    //@ determines \result \by l;
    static int leakFunction(int h, int l) { return hash(h); }

    //@ determines channel, other, l \by \itself;
    static void secureFrame(int h, int l) { send(l); send(l + 1); }

    //@ determines channel \by \itself;
    static void leakFrame(int h) { send(h); }

    //@ determines \result \by l;
    static int secureResultWithoutFrame(int l) { return unframed(l); }

    //@ determines other \by \itself;
    static void unknownWithoutFrame() { unframed(0); }

    //@ determines \result \by l;
    static long secureEnsures(int h, int l) { return next(h) - h + l; }

    //@ determines \result \by l;
    static long leakEnsures(int h, int l) { return next(h); }

    //@ determines count \by \itself;
    void secureOld() { keep(); }

    //@ determines \result \by \nothing;
    static int secureRequires(int h) { return picky(h > 0 ? h : 1); }

    //@ determines \result \by \nothing;
    static int unknownRequires(int h) { return picky(h); }

    //@ determines \result \by (\seq_def int i; 0; a.length; a[i]);
    static int secureSequence(int[] a) { return digest(a); }

    //@ determines \result \by a.length;
    static int leakSequence(int[] a) { return digest(a); }

    //@ determines \result \by \nothing;
    static int leakCallee(int h) { return h; }

    //@ determines \result \by \nothing;
    static int leakCaller(int h) { return leakCallee(h); }
}

class Client {
    interface Oracle {
        //@ normal_behavior assignable \nothing; determines \result \by question;
        int ask(int question, int hint);
    }

    //@ determines \result \by l;
    static int secureInterface(Oracle oracle, int h, int l) { return oracle.ask(l, h); }

    //@ determines \result \by l;
    static int leakInterface(Oracle oracle, int h, int l) { return oracle.ask(h, l); }
}
// reason: may not meet its `requires`
