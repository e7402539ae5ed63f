// expect: secure
// options: --policy support/two-entries.xml --entry App.App(int) --entry App.store(int) --entry App.fetch()
// A constructor that is an entry makes further receivers.
class App {
    private static int vault;
    private final int seen;

    App(int start) {
        seen = start;
    }

    static void store(int secret) {
        vault = secret;
    }

    int fetch() {
        return seen;
    }
}
