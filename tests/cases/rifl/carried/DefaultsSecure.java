// expect: secure
// options: --policy ../support/pin-to-result.xml
// The secret is in other properties than the defaults.
import java.util.*;

class App {
    static Properties run(int pin) {
        new Properties().setProperty("mode", pin > 0 ? "on" : "off");
        return new Properties(new Properties());
    }
}
