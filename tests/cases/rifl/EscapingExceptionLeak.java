// expect: leak
// options: --policy support/function.xml --observe-exceptions
// An exception that escapes is seen only on request.
class App {
    static int run(int secret) {
        if (secret == 3) throw new IllegalStateException();
        return 1;
    }
}
