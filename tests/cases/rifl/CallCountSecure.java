// expect: secure
// options: --policy support/static-field.xml
// How often a sink is called shows.
class App {
    static int pin = 4711;

    public static void main(String[] args) {
        if (pin > 0) System.out.println("tick");
        if (pin <= 0) System.out.println("tick");
    }
}
