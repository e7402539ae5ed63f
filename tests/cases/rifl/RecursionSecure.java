// expect: secure
// options: --policy support/function.xml
// Only the outermost result is seen, and recursion takes no new secrets.
class App {
    static int run(int secret, boolean again) {
        if (again) return run(0, false);
        return again ? secret : 0;
    }
}
