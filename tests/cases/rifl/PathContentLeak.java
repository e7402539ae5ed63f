// expect: leak
// options: --policy support/path-content.xml
// A path can end in the content of an array.
class App {
    static int run(int[] values) {
        return values[1];
    }
}
