// expect: secure
// options: --policy support/static-field.xml
// From main, fields start as their initialisers say.
class App {
    static int pin = 4711;
    static int copy = 0;

    public static void main(String[] args) {
        System.out.println(copy);
        copy = pin;
    }
}
