// expect: leak
// options: --policy ../support/pin-to-result.xml
// Two arguments may be one object.
class App {
    static class Cell { int value; }

    static int run(int pin, Cell first, Cell second) {
        first.value = pin;
        return second.value;
    }
}
