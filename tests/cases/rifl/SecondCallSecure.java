// expect: secure
// options: --policy support/function.xml
// A single entry can be called again.
class App {
    private int last;

    int run(int secret, int open) {
        int earlier = last;
        last = open;
        return earlier;
    }
}
