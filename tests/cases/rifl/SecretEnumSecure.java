// expect: secure
// options: --policy support/static-field.xml
// A source of an enum type may be any constant.
class App {
    enum Mode { ON, OFF }

    static Mode pin = Mode.ON;

    public static void main(String[] args) {
        System.out.println(Mode.ON == Mode.ON ? 1 : 0);
    }
}
