// expect: secure
// options: --policy support/function.xml --entry App.run
// An exception that escapes is seen only on request.
class App {
    static int run(int secret) {
        if (secret == 3) throw new IllegalStateException();
        return 1;
    }
}
