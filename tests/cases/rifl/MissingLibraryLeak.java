// expect: leak
// options: --policy support/missing-library.xml
// A sink needs neither source nor model.
import org.acme.Metrics;

class App {
    static int pin = 4711;

    public static void main(String[] args) {
        Metrics.count("logins", pin);
    }
}
