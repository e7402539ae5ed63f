// expect: by name
// Loops and recursion keep apart the objects that they write, and only those.
class Frames {
    int low;

    //@ determines low, n \by \itself;
    void secureRecursion(int n) {
        if (n > 0) { secureRecursion(n - 1); low++; }
    }

    //@ determines low, n \by \itself;
    void leakRecursionOnAlias(int n, Frames other) {
        if (n > 0) { leakRecursionOnAlias(n - 1, other); if (n > 5) other.low++; }
    }

    //@ determines \result \by l;
    static int secureOtherArray(int h, int l) {
        int[] kept = {l}, filled = new int[4];
        for (int i = 0; i < h; i++) filled[i & 3] = h;
        return kept[0];
    }

    //@ determines \result \by l;
    static int leakReplacedWrite(int h, int l) {
        int[] filled = new int[4];
        for (int i = 0; i < h; i++) filled[i & 3] = 1;
        return filled[0];
    }

    //@ determines \result \by guess \declassifies guess == pin;
    static boolean secureByDigits(int pin, int guess) {
        return pin / 100 == guess / 100 && pin % 100 == guess % 100;
    }

    //@ determines \result \by guess \declassifies guess == pin;
    static boolean leakByDigits(int pin, int guess) {
        return pin / 100 == guess / 100 && pin % 10 == guess % 10;
    }
}
