// expect: leak
// options: --policy support/static-field.xml
// A sink is one overload.
class App {
    static int pin = 4711;

    public static void main(String[] args) {
        System.out.println(pin);
    }
}
