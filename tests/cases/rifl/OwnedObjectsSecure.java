// expect: secure
// options: --policy support/function.xml
// Fields that only ever get a new object do not share it.
class App {
    static class Slot {
        int value;
    }

    private final Slot hidden = new Slot();
    private Slot shown;

    App() {
        shown = new Slot();
    }

    void reset() {
        shown = new Slot();
    }

    int run(int secret) {
        hidden.value = secret;
        return shown.value;
    }
}
