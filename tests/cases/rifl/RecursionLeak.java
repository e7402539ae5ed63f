// expect: leak
// options: --policy support/function.xml
// Only the outermost result is seen, and recursion takes no new secrets.
class App {
    static int run(int secret, boolean again) {
        if (again) return run(secret, false);
        return secret > 5 && again ? 0 : secret & 1;
    }
}
