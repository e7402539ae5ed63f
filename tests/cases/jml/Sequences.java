// expect: by name
// Runs agree on a sequence if they agree on its length and on each element.
class Sequences {
    int x, y, high;

    //@ determines \seq(x, \seq(y)) \by \itself;
    void secureList() { x = y; }

    //@ determines \seq(x, \seq(y)) \by \itself;
    void leakList() { y = high; }

    //@ determines \result \by k, (\seq_def int i; 0; a.length; a[i]);
    static int secureElements(int[] a, int k) { return a[k] + a.length; }

    //@ determines \result \by k, a;
    static int leakReferenceOnly(int[] a, int k) { return a[k]; }

    //@ determines \result \by (\seq_def int i; 1; a.length; a[i]);
    static int secureTail(int[] a) { return a[1]; }

    //@ determines \result \by (\seq_def int i; 1; a.length; a[i]);
    static int leakHead(int[] a) { return a[0]; }

    //@ determines k, (\seq_def int i; 0; a.length; a[i]) \by \itself;
    void secureStore(int[] a, int k) { a[k] = 1; }

    //@ determines (\seq_def int i; 0; a.length; a[i]) \by \itself;
    void leakStore(int[] a, int k) { a[k] = 1; }

    //@ determines (\seq_def int i; 0; \result.length; \result[i]) \by l;
    static int[] secureLength(int h, int l) { return new int[l & 3]; }

    //@ determines (\seq_def int i; 0; \result.length; \result[i]) \by l;
    static int[] leakLength(int h, int l) { return new int[h & 3]; }

    //@ determines \result \by a == null ? null : (\seq_def int i; 0; a.length; a[i]);
    static int secureOrNull(/*@ nullable @*/ int[] a) { return a == null ? -1 : a[0]; }

    //@ determines \result \by open ? (\seq_def int i; 0; a.length; a[i]) : \seq_empty;
    static int leakOrEmpty(int[] a, boolean open) { return a[0]; }

    // A concatenation does not show where its parts meet.
    //@ determines \result \by \seq_concat(\array2seq(a), \array2seq(b));
    static int leakConcat(int[] a, int[] b) { return a.length; }

    //@ determines \result \by \seq_concat(\seq(x), \seq_singleton(y));
    int secureConcat() { return x + y; }

    //@ determines \result \by \seq_sub(\seq_reverse(\seq(x, y, high)), 1, 3);
    int secureSubOfReverse() { return x + y; }

    //@ determines \result \by \seq_sub(\seq_reverse(\seq(x, y, high)), 0, 2);
    int leakSubOfReverse() { return x + y; }

    //@ determines \result \by \seq_upd(\seq(x, high), 1, y)[1];
    int secureUpdate() { return y; }

    //@ determines \result \by \seq_get(\seq(x, high), 2);
    int leakBeyondTheEnd() { return high; }

    //@ requires \array2seq(a) == \seq(1, 2);
    //@ determines \result \by \nothing;
    static int secureEquality(int[] a) { return a[1]; }

    //@ requires \array2seq(a) != \seq(1, 2);
    //@ determines \result \by \nothing;
    static int leakEquality(int[] a) { return a[1]; }
}
