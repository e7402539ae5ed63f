// expect: secure
// options: --policy support/function.xml --entry App.run
// An entry covers its overrides.
class App {
    int run(int secret) {
        return 0;
    }
}

class Variant extends App {
    int run(int secret) {
        return 1;
    }
}
