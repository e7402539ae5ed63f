// expect: leak
// options: --policy support/put-to-get.xml
// The secret decides whether a class is initialised, and a later call sees that.
class Plugin {
    static { App.seen = 1; }

    static void load() { }
}

class App {
    static int seen;

    static void put(int pin) { if (pin > 0) Plugin.load(); }

    static int get() { return seen; }
}
