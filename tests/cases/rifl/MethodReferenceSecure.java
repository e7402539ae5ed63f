// expect: secure
// options: --policy support/static-field.xml
// A sink is also called through a reference to it.
class App {
    static int pin = 4711;

    public static void main(String[] args) {
        java.util.function.IntConsumer print = System.out::println;
        print.accept(7);
    }
}
