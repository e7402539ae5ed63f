// expect: by name
// options: --effort 0.2
// A method with no body may hand back any object: an old one, a new argument, or one that it makes.
class BodilessObjects {
    static class Box { Object item; Box next; }
    static class Part { int size() { return 1; } }
    static class Holder { Part part; }
    static class Refusal extends RuntimeException { Object culprit; }

    static Object kept;
    static int low;

    //@ normal_behavior assignable \nothing;
    static native Object pick(Object x);

    //@ normal_behavior assignable \nothing; ensures \result == x;
    static native Object same(Object x);

    //@ normal_behavior assignable \nothing;
    static native Object open(Box box);

    //@ normal_behavior assignable \nothing;
    static native Box wrap(Object x);

    //@ normal_behavior assignable kept;
    static native void keep(Object x);

    //@ normal_behavior requires true;
    static native void anything(Object x);

    //@ normal_behavior assignable holder.part;
    static native void fill(Holder holder);

    //@ normal_behavior assignable \nothing; ensures \fresh(\result); determines \result \by \nothing;
    static native Box make();

    //@ assignable \nothing;
    static native void refuse(Object x);

    //@ determines \result \by \nothing;
    static int unknownArgument(int h) { Object o = new Object(); return pick(o) == o ? h : 0; }

    //@ determines \result \by \nothing;
    static int leakEnsuredArgument(int h) { same(new Object()); return h; }

    //@ determines \result \by \nothing;
    static int unknownReached(int h) {
        Box box = new Box();
        box.item = new Object();
        return open(box) == box.item ? h : 0;
    }

    //@ determines \result \by \nothing;
    static int unknownWrapped(int h) {
        Object o = new Object();
        Box box = wrap(o);
        return box.next != box && box.next.item == o ? h : 0;
    }

    //@ determines \result \by \nothing;
    static int unknownStored(int h) { Object o = new Object(); keep(o); return kept == o ? h : 0; }

    //@ determines \result \by \nothing;
    static int unknownStoredAnywhere(int h) { Object o = new Object(); anything(o); return kept == o ? h : 0; }

    //@ determines \result \by \nothing;
    static int unknownClassNeverMade(int h) { Holder holder = new Holder(); fill(holder); return holder.part.size() * h; }

    //@ determines \result \by \nothing;
    static int unknownFresh(int h) { return make() == make() ? 0 : h; }

    //@ determines \result \by \nothing;
    static int unknownThrown(int h) {
        Object o = new Object();
        try { refuse(o); } catch (Refusal e) { return e.culprit == o ? h : 0; }
        return 0;
    }

    //@ determines \result \by \nothing;
    static int secureMadeLater(int h) { return pick(new Object()) == new Object() ? h : 0; }

    //@ determines \result \by low, box, box.item;
    static Object secureFrame(Box box) { wrap(box); return low > 0 ? box.item : null; }
}
