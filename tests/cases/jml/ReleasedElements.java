// expect: by name
// A long loop that sees the secret only through what is released of each element.
class ReleasedElements {
    //@ determines \result \by (\seq_def int k; 0; 60; a[k] >= 10);
    static int secureOtherTest(int[] a) {
        int n = 0;
        for (int i = 0; i < 60; i++) if (a[i] <= 9) n = n * 7 + i;
        return n;
    }

    //@ determines \result \by (\seq_def int k; 0; 60; a[k] >= 10);
    static int leakOtherBound(int[] a) {
        int n = 0;
        for (int i = 0; i < 60; i++) if (a[i] <= 10) n = n * 7 + i;
        return n;
    }

    //@ determines \result \by (\seq_def int k; 0; 32; a[k] & 1);
    static long secureBits(int[] a) {
        long bits = 0;
        for (int i = 0; i < 32; i++) bits = bits * 31 ^ (a[i] & 1);
        return bits;
    }

    //@ determines \result \by (\seq_def int k; 0; 31; a[k] & 1);
    static long leakLastBit(int[] a) {
        long bits = 0;
        for (int i = 0; i < 32; i++) bits = bits * 31 ^ (a[i] & 1);
        return bits;
    }

    //@ requires key.length == guess.length;
    //@ determines \result \by \array2seq(guess) \declassifies (\forall int k; 0 <= k && k < key.length; key[k] == guess[k]);
    static boolean secureInConstantTime(byte[] key, byte[] guess) {
        int difference = 0;
        for (int i = 0; i < key.length; i++) difference |= key[i] ^ guess[i];
        return difference == 0;
    }

    //@ requires key.length == guess.length;
    //@ determines \result \by \array2seq(guess) \declassifies (\forall int k; 0 <= k && k < key.length; key[k] == guess[k]);
    static boolean leakByCancelling(byte[] key, byte[] guess) {
        int difference = 0;
        for (int i = 0; i < key.length; i++) difference ^= key[i] ^ guess[i];
        return difference == 0;
    }
}
