// expect: leak
// options: --policy support/hatch.xml
// A hatch releases its expression and no more.
class App {
    static String run(int a, int b) {
        return b >= a ? "second" : "first";
    }
}
