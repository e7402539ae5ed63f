// expect: leak
// options: --policy ../support/byte-length.xml --entry App.run
// A field of any type may start with the array.
class App {
    static final Object key = new byte[16];

    static void run() {
        System.out.println(((byte[]) key).length);
    }
}
