// expect: secure
// options: --policy ../support/pin-to-result.xml
// The delimiter is public.
import java.util.*;

class App {
    static StringJoiner run(int pin) {
        new StringJoiner(pin > 0 ? "+" : "-").add("a");
        return new StringJoiner(",").add("a");
    }
}
