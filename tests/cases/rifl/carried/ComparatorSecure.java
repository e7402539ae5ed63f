// expect: secure
// options: --policy ../support/pin-to-result.xml
// This comparator holds nothing.
import java.util.*;

class App {
    static Set<String> run(int pin) {
        Set<String> unused = new TreeSet<>((a, b) -> pin * a.compareTo(b));
        return new TreeSet<>((a, b) -> b.compareTo(a));
    }
}
