// expect: leak
// options: --policy support/after-main.xml
// The other entries see what main has left.
class App {
    static int pin = 4711;
    static int cached;

    static int fetch() {
        return cached;
    }

    public static void main(String[] args) {
        cached = pin;
    }
}
