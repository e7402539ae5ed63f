// expect: secure
// options: --policy support/put-to-get.xml
// The class is initialised either way.
class Plugin {
    static { App.seen = 1; }

    static void load() { }
}

class App {
    static int seen;

    static void put(int pin) { Plugin.load(); }

    static int get() { return seen; }
}
