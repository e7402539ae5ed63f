// expect: leak
// options: --policy ../support/byte-length.xml --entry App.run
// The class of the array counts, and not the type of the parameter.
class App {
    static void run(Object key) {
        if (key instanceof byte[] bytes) System.out.println(bytes.length);
    }
}
