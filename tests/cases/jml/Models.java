// expect: by name
// Model fields and model methods stand for their definitions.
class Models {
    int a, b;

    //@ model boolean ordered;
    //@ represents ordered = a < b;

    //@ model \seq both;
    //@ represents both = \seq(a, b);

    //@ model int chosen;
    //@ represents chosen \such_that chosen > a;

    /*@ model int sign(int x) {
      @     if (x < 0) return -1; else return x == 0 ? 0 : 1;
      @ }
      @*/

    //@ determines \result \by ordered;
    boolean secureField() { return a >= b; }

    //@ determines \result \by ordered;
    boolean leakField() { return a > b; }

    //@ determines both \by \itself;
    void secureSequence(int h) { a = b; }

    //@ determines both \by \itself;
    void leakSequence(int h) { a = h; }

    //@ determines \result \by sign(a);
    boolean secureMethod() { return a == 0; }

    //@ determines \result \by sign(a);
    boolean leakMethod() { return a == 1; }

    //@ determines \result \by chosen;
    int unknownSuchThat() { return a; }
}

interface Meter {
    //@ instance model int reading;

    //@ determines \result \by reading;
    int secureRead();

    //@ determines \result \by reading;
    int leakRead();
}

class WaterMeter implements Meter {
    int litres, owner;
    //@ represents reading = litres;

    public int secureRead() { return litres; }

    public int leakRead() { return owner; }
}
// reason: is not supported
