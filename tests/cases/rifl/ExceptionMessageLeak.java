// expect: leak
// options: --policy support/function.xml --observe-exceptions
// An observed exception shows its message.
class App {
    static int run(int secret, int open) {
        throw new IllegalStateException("at " + secret);
    }
}
