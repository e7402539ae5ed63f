// expect: secure
// options: --policy support/hatch-upwards.xml
// A hatch releases nothing to a domain that its own may not flow to.
class App {
    static int run(int secret) {
        return 0;
    }
}
