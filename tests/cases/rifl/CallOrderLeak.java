// expect: leak
// options: --policy support/static-field.xml
// The order of the calls shows.
class App {
    static int pin = 4711;

    public static void main(String[] args) {
        System.out.println(pin > 0 ? "a" : "b");
        System.out.println(pin > 0 ? "b" : "a");
    }
}
