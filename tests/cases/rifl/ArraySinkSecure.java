// expect: secure
// options: --policy support/array-sink.xml
// The content of all arrays of a type can be a sink.
class App {
    static int pin = 4711;

    public static void main(String[] args) {
        int[] row = new int[2];
        row[1] = pin;
    }
}
