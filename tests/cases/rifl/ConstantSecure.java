// expect: secure
// options: --policy support/static-field.xml
// A source holds a secret even if it is a compile-time constant.
class App {
    static final int pin = 4711;

    public static void main(String[] args) {
        System.out.println(pin ^ pin);
    }
}
