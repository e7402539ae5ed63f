// expect: unknown
// The language says that this gives 0, and the code from javac 17 gives the secret.
class CancelledYield {
    //@ determines \result \by \nothing;
    static int f(int secret) {
        return switch (0) {
            default:
                try { yield 0; } finally { out: try { yield secret; } finally { break out; } }
        };
    }
}
// reason: compilers differ
