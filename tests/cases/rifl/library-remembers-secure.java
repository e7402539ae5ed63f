// expect: secure
// options: --policy support/put-to-get.xml
// The library gets nothing secret.
class App {
    static void put(int pin) { Cache.put(1); }

    static int get() { return Cache.get(); }
}
