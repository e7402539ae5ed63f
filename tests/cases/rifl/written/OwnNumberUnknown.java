// expect: unknown
// options: --policy ../support/environment-to-jul.xml
// `MessageFormat` asks a number for its value.
import java.util.logging.*;

class App {
    static final Logger log = Logger.getLogger("app");

    static class Pin extends Number {
        final int value;
        Pin(int value) { this.value = value; }
        public int intValue() { return value; }
        public long longValue() { return value; }
        public float floatValue() { return value; }
        public double doubleValue() { return value; }
        @Override public String toString() { return "pin"; }
    }

    public static void main(String[] args) throws Exception {
        log.log(Level.INFO, "pin {0}", new Pin(System.getenv("PW").length()));
    }
}
