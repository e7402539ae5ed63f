// expect: secure
// options: --policy support/two-entries.xml
// Entries are called in any order on one state.
class App {
    private int vault, uses;

    void store(int secret) {
        vault = secret;
        uses++;
    }

    int fetch() {
        return uses;
    }
}
