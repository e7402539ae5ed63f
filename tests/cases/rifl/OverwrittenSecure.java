// expect: secure
// options: --policy support/static-field.xml
// A source field is secret until the program assigns it.
class App {
    static int pin = 4711;

    public static void main(String[] args) {
        pin = 0;
        System.out.println(pin);
    }
}
