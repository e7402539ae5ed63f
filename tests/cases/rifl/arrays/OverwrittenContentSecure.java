// expect: secure
// options: --policy ../support/byte-content.xml --entry App.run
// An assignment replaces an element, and lengths are public.
class App {
    static void run() {
        byte[] key = {4, 2};
        key[1] = 7;
        System.out.println(key[1] + "key".getBytes().length);
    }
}
