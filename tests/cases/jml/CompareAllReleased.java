// expect: secure
class CompareAllReleased {
    /*@ determines \result \by \array2seq(guess)
      @   \declassifies key.length == guess.length && (\forall int k; 0 <= k && k < key.length; key[k] == guess[k]); */
    static boolean matches(int[] key, int[] guess) {
        boolean same = key.length == guess.length;
        for (int i = 0; i < Math.min(key.length, guess.length); i++) same = same && key[i] == guess[i];
        return same;
    }
}
