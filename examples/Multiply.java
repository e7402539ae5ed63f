// Figure 3 of the paper: secure.
// The product depends on `m` and `n` alone, and the loop needs no invariant.
class Multiply {
    private int h;

    //@ determines \result \by m, n;
    int multiply(int m, int n) {
        int r = 0;
        while (m > 0) {
            r = r + n;
            m = m - 1;
        }
        h = h + r;
        return r;
    }
}
