// version-1-java.json is a stored certificate of this program. Later releases must still read it.
class Account {
    private int pin;
    private int failures;

    //@ determines \result, failures \by guess, failures \declassifies guess == pin;
    boolean accepts(int guess) {
        if (guess == pin) return true;
        failures++;
        return false;
    }

    //@ determines \result \by months, rate;
    long interest(int months, int rate) {
        long total = pin;
        for (int i = 0; i < months; i++) total += rate;
        return months < 0 ? 0 : months * rate;
    }
}
