// expect: secure
// options: --policy ../support/byte-length.xml --entry App.run
// No `byte[]` can be among these elements.
class App {
    static void run(byte[] key, int[][] table) {
        System.out.println(table[0].length);
    }
}
