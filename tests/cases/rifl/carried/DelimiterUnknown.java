// expect: unknown
// options: --policy ../support/pin-to-result.xml
// reason: more than its text
// The delimiter shows once two more parts are added.
import java.util.*;

class App {
    static StringJoiner run(int pin) {
        return new StringJoiner(pin > 0 ? "+" : "-");
    }
}
