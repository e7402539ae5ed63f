// expect: leak
// options: --policy ../support/pin-to-result.xml
// A sorted set shows its comparator.
import java.util.*;

class App {
    static Set<String> run(int pin) {
        return new TreeSet<>((a, b) -> pin * a.compareTo(b));
    }
}
