// expect: unknown
// options: --policy support/put-to-get.xml
// What one entry hands to the library, another may get back.
class App {
    static void put(int pin) { Cache.put(pin); }

    static int get() { return Cache.get(); }
}
