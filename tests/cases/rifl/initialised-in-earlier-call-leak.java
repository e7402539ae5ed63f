// expect: leak
// options: --policy support/put-to-get.xml
// The secret decides whether an initialiser has run, so whether a later call runs it.
class Plugin {
    static { App.seen = 1; }

    static void load() { }
}

class App {
    static int seen;

    static void put(int pin) {
        if (pin > 0) Plugin.load();
        seen = 0;
    }

    static int get() {
        Plugin.load();
        return seen;
    }
}
