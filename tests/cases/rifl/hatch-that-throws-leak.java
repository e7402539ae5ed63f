// expect: leak
// options: --policy support/masked.xml
// One more digit shows than the hatch releases.
class App {
    static String mask(String card) { return "****" + card.substring(11); }
}
