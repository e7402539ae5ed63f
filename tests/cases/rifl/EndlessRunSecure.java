// expect: secure
// options: --policy support/static-field.xml
// What a run sent before it failed to end still counts.
class App {
    static int pin = 4711;

    public static void main(String[] args) {
        while (true) System.out.println(1);
    }
}
