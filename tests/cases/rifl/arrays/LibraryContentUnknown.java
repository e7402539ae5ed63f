// expect: unknown
// options: --policy ../support/byte-content.xml --entry App.run
// An array that the library makes is a source too.
class App {
    static void run() {
        System.out.println("key".getBytes()[0]);
    }
}
