// expect: secure
// options: --policy support/exception-sink.xml
// Whether the method throws is seen, and its result is not.
class App {
    static int run(int secret, int open) {
        return secret / open;
    }
}
