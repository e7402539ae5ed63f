// expect: secure
// options: --policy support/static-sink.xml
// A sink field is read when the entry has returned.
class App {
    static int pin = 4711;
    static int shown;

    public static void main(String[] args) {
        shown = pin;
        shown = 2;
    }
}
