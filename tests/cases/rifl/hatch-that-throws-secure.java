// expect: secure
// options: --policy support/masked.xml
// The hatch throws just where the method does.
class App {
    static String mask(String card) { return "****" + card.substring(12); }
}
