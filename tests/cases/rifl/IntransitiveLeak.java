// expect: leak
// options: --policy support/chain.xml
// The flow relation is not closed under transitivity.
class App {
    static void toMiddle(int value) {}

    static void toBottom(int value) {}

    static void run(int top, int middle) {
        toMiddle(top + middle);
        toBottom(top);
    }
}
