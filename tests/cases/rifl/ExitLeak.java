// expect: leak
// options: --policy support/static-field.xml
// A trace that is only cut short is no leak.
class App {
    static int pin = 4711;

    public static void main(String[] args) {
        if (pin == 9) return;
        System.out.println("done");
    }
}
