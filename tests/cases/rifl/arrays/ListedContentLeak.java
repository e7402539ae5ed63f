// expect: leak
// options: --policy ../support/byte-content.xml --entry App.run
// An array starts with what its initialiser lists.
class App {
    static void run() {
        byte[] key = {4, 2};
        System.out.println(key[1]);
    }
}
