// expect: leak
// options: --policy support/put-to-get.xml
// The secret decides which of the public numbers comes next.
class App {
    static void put(int pin) { if (pin > 0) System.nanoTime(); }

    static long get() { return System.nanoTime(); }
}
