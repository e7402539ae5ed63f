// expect: secure
// options: --policy support/put-to-get.xml
// Each call takes one number.
class App {
    static void put(int pin) { System.nanoTime(); }

    static long get() { return System.nanoTime(); }
}
