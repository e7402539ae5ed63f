// expect: leak
// options: --policy support/static-field.xml
// Printing an object shows its text, and not its fields.
class App {
    static int pin = 4711;

    static class Masked {
        int digits = pin;

        public String toString() {
            return "***" + digits % 10;
        }
    }

    public static void main(String[] args) {
        System.out.println(new Masked());
    }
}
