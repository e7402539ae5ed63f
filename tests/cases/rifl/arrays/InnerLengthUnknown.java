// expect: unknown
// options: --policy ../support/byte-length.xml --entry App.run
// The rows have secret lengths.
class App {
    static void run(byte[][] keys) {
        System.out.println(keys[0].length);
    }
}
