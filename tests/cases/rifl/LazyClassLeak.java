// expect: leak
// options: --policy support/static-field.xml
// From main, a class is initialised at its first use.
class App {
    static int pin = 4711;

    static class Banner {
        static {
            System.out.println("loaded");
        }

        static void show() {}
    }

    public static void main(String[] args) {

        if (pin > 0) Banner.show();
    }
}
