// expect: secure
// options: --policy ../support/environment-to-logs.xml
// warning: none
// Each of many parts is written as its text.
import org.slf4j.*;

class App {
    static final Logger log = LoggerFactory.getLogger("app");
    static class Key {
        String value = System.getenv("PW");
        public String toString() { return value == null ? "****" : "****"; }
    }

    public static void main(String[] args) throws Exception {
        log.info("{} {} {}", "a", "b", new Key());
    }
}
