// expect: secure
// options: --policy support/function.xml
// With no --entry, a method whose result the policy names is one.
class App {
    static int run(int secret, int open) {
        return open + secret - secret;
    }
}
