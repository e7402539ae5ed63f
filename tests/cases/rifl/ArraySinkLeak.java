// expect: leak
// options: --policy support/array-sink.xml
// The content of all arrays of a type can be a sink.
class App {
    static int pin = 4711;

    public static void main(String[] args) {
        long[] row = new long[2];
        row[1] = pin;
    }
}
