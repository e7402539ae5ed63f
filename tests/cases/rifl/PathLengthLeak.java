// expect: leak
// options: --policy support/path-length.xml
// A path can end in the length of an array.
class App {
    static int run(int[] values) {
        return values.length;
    }
}
