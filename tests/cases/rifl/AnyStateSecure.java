// expect: secure
// options: --policy support/function.xml
// A field that can change may hold anything when an entry is called.
class App {
    static final boolean verbose = false;

    static int run(int secret) {
        return verbose ? secret : 0;
    }
}
