// expect: leak
// options: --policy support/secret-to-shown.xml --entry App.main
// A copy is an object too.
class App implements Cloneable {
    int shown;
    static int secret() { return 0; }

    public static void main(String[] args) throws Exception {
        App copy = (App) new App().clone();
        copy.shown = secret();
    }
}
