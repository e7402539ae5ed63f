// expect: by name
// Binders in releases and preconditions.
class Quantifiers {
    //@ requires (\forall int i; 0 <= i && i < a.length; a[i] > 0);
    //@ determines \result \by \nothing;
    static boolean secureForall(int[] a, int k) { return a[k] > 0; }

    //@ requires (\forall int i; 0 < i < a.length; a[i] > 0);
    //@ determines \result \by \nothing;
    static boolean leakForall(int[] a, int k) { return a[k] > 0; }

    //@ requires (\forall int i, j; 0 <= i && i < j && j < a.length ==> a[i] < a[j]);
    //@ determines \result \by \nothing;
    static boolean secureSorted(int[] a) { return a[0] < a[1]; }

    //@ requires (\forall int i, j; 0 <= i && i < j && j < a.length ==> a[i] <= a[j]);
    //@ determines \result \by \nothing;
    static boolean leakSorted(int[] a) { return a[0] < a[1]; }

    /*@ determines \result \by x
      @   \declassifies (\exists int i; 0 <= i && i < a.length; a[i] == x);
      @*/
    static boolean secureExists(int[] a, int x) {
        for (int i = 0; i < a.length; i++) if (a[i] == x) return true;
        return false;
    }

    /*@ determines \result \by x
      @   \declassifies (\exists int i; 0 <= i && i < a.length; a[i] == x);
      @*/
    static int leakExists(int[] a, int x) {
        for (int i = 0; i < a.length; i++) if (a[i] == x) return i;
        return -1;
    }

    //@ determines \result \by \nothing \declassifies (\bsum int i; 0; a.length; a[i]);
    static int secureBsum(int[] a) {
        int sum = 0;
        for (int i = 0; i < a.length; i++) sum += a[i];
        return sum;
    }

    //@ determines \result \by \nothing \declassifies (\bsum int i; 0; a.length; a[i]);
    static int leakBsum(int[] a) {
        int sum = 0;
        for (int i = 1; i < a.length; i++) sum += a[i];
        return sum;
    }

    //@ determines \result \by a.length \declassifies (\sum int i; 0 <= i && i < a.length; a[i]);
    static int secureSum(int[] a) {
        int sum = 0;
        for (int each : a) sum += each;
        return sum / a.length;
    }

    //@ determines \result \by a.length \declassifies (\sum int i; 0 <= i && i < a.length; a[i]);
    static int leakSum(int[] a) { return a[0]; }

    //@ determines \result \by \nothing \declassifies (\num_of int i; 0 <= i < votes.length; votes[i]);
    static int secureCount(boolean[] votes) {
        int count = 0;
        for (int i = 0; i < votes.length; i++) if (votes[i]) count++;
        return count;
    }

    //@ determines \result \by \nothing \declassifies (\num_of int i; 0 <= i < votes.length; votes[i]);
    static int leakCount(boolean[] votes) {
        int count = 0;
        for (int i = 0; i < votes.length; i++) if (!votes[i]) count++;
        return count;
    }

    //@ determines \result \by \nothing \declassifies (\max int i; 0 <= i < 2; a[i]);
    static int secureMax(int[] a) { return a[0] > a[1] ? a[0] : a[1]; }

    //@ determines \result \by \nothing \declassifies (\min int i; 0 <= i < 2; a[i]);
    static int leakMin(int[] a) { return a[0] > a[1] ? a[0] : a[1]; }

    //@ determines \result \by \nothing \declassifies \java_math((\product int i; 0 <= i < 2; a[i]));
    static int secureProduct(int[] a) { return a[0] * a[1]; }

    //@ determines \result \by \nothing \declassifies (\product int i; 0 <= i < 2; a[i]);
    static int leakProduct(int[] a) { return a[0]; }
}
