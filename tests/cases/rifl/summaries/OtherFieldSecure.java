// expect: secure
// options: --policy ../support/pin-to-result.xml
// proof: summaries
// warning: none
// The secret stays in a field of its own.
class App {
    static class Cell { int value, count; }

    static int run(int pin, Cell first, Cell second) {
        first.value = pin;
        return second.count;
    }
}
