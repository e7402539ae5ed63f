// expect: secure
// options: --policy support/hatch-sequence.xml
// A hatch releases its expression at each call.
class App {
    private int pin, failures;

    int run(int guess) {
        int earlier = failures;
        if (pin != guess) failures++;
        return earlier;
    }
}
