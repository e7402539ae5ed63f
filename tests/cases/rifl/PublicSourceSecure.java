// expect: secure
// options: --policy support/public-source.xml --entry App.main
// A public source is an input too, whatever its body returns.
class App {
    static int pin = 4711;

    static int mode() {
        return 0;
    }

    public static void main(String[] args) {
        System.out.println(mode() == 5 ? mode() : 0);
    }
}
