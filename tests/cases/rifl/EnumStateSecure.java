// expect: secure
// options: --policy support/function.xml
// The fields of an enum constant may have been changed before.
class App {
    enum Feature {
        TRACE;

        final boolean isOn = false;
    }

    static int run(int secret) {
        return Feature.TRACE.isOn ? secret : 0;
    }
}
