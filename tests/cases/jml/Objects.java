// expect: by name
// New objects are compared up to renaming, with their class and immutable content.
class Objects {
    static class Cell { int value; }
    static class Marked extends Cell {}

    /*@ nullable @*/ Cell first, second;
    int low;

    //@ determines first, second \by \nothing \new_objects first, second;
    void secureEitherOrder(boolean h) {
        if (h) { first = new Cell(); second = new Cell(); } else { second = new Cell(); first = new Cell(); }
    }

    //@ determines first, second \by \nothing \new_objects first, second;
    void leakSharing(boolean h) {
        first = new Cell();
        second = h ? first : new Cell();
    }

    //@ determines \nothing \by \nothing \new_objects \result;
    static Cell leakClass(boolean h) { return h ? new Cell() : new Marked(); }

    //@ determines \result.value \by l \new_objects \result;
    static Cell secureField(int h, int l) { Cell made = new Cell(); made.value = l; return made; }

    //@ determines \result.value \by l \new_objects \result;
    static Cell leakField(int h, int l) { Cell made = new Cell(); made.value = h; return made; }

    //@ determines \result \by l;
    static String secureText(int h, int l) { return "n" + l; }

    //@ determines \result \by l \new_objects \result;
    static String leakText(int h, int l) { return "n" + h; }

    //@ determines \result \by l;
    static Object leakBox(int h, int l) { return (h & 1) + 1000; }

    //@ determines \result \by l \new_objects \result;
    static int[] leakLength(int h, int l) { return new int[h & 1]; }

    //@ requires a != b;
    //@ determines b.value \by \itself;
    static void secureApart(Cell a, Cell b, int h) { a.value = h; }

    //@ determines b.value \by \itself;
    static void leakAliased(Cell a, Cell b, int h) { a.value = h; }

    //@ requires \disjoint(a.*, b.*);
    //@ determines b.value \by \itself;
    static void secureDisjoint(Cell a, Cell b, int h) { a.value = h; }

    //@ determines \result \by this, other;
    boolean secureReceiver(Objects other) { return other == this; }

    //@ determines \result \by other;
    boolean leakReceiver(Objects other) { return other == this; }

    //@ requires \typeof(cell) == \type(Cell);
    //@ determines \result \by \nothing;
    static boolean secureTypeOf(Cell cell) { return cell instanceof Marked; }

    //@ requires \typeof(cell) <: \type(Cell);
    //@ determines \result \by \nothing;
    static boolean leakSubtype(Cell cell) { return cell instanceof Marked; }

    //@ determines \result \by cell instanceof Marked;
    static boolean secureInstanceOf(Cell cell) { return cell instanceof Marked; }

    //@ determines \fresh(\result) \by l;
    static Cell secureFresh(Cell cell, boolean l) { return l ? cell : new Cell(); }

    //@ determines \fresh(\result) \by \nothing;
    static Cell leakFresh(Cell cell, boolean h) { return h ? cell : new Cell(); }

    static class Holder<T> { T held; }

    //@ determines \result \by holder.held + 0;
    static int secureGeneric(Holder<Integer> holder) { return holder.held; }

    //@ determines \result \by holder.held > 0;
    static int leakGeneric(Holder<Integer> holder) { return holder.held; }

    class Inner {
        //@ determines \result \by low;
        int secureOuter() { return low; }

        //@ determines \result \by Objects.this.low;
        int leakOuter(int h) { return low + h; }
    }
}

enum Suit {
    HEARTS, SPADES;

    //@ determines \result \by this;
    int secureConstant() { return ordinal(); }

    //@ determines \result \by \nothing;
    int leakConstant() { return ordinal(); }
}
