// expect: unknown
// options: --policy ../support/environment-to-logs.xml
// reason: doubleValue
// A logger that is no sink still asks a number for its value.
import java.util.logging.*;

class App {
    static final Logger log = Logger.getLogger("app");
    static boolean isAsked;

    static class Amount extends Number {
        public int intValue() { return 1; }
        public long longValue() { return 1; }
        public float floatValue() { return 1; }
        public double doubleValue() { isAsked = true; return 1; }
    }

    public static void main(String[] args) {
        if (System.getenv("PW") == null) log.log(Level.INFO, "paid {0}", new Amount());
        System.out.println(isAsked);
    }
}
