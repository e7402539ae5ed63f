// expect: leak
// options: --policy ../support/pin-to-result.xml
// Properties show their defaults.
import java.util.*;

class App {
    static Properties run(int pin) {
        Properties defaults = new Properties();
        defaults.setProperty("mode", pin > 0 ? "on" : "off");
        return new Properties(defaults);
    }
}
