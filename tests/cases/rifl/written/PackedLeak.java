// expect: leak
// options: --policy ../support/environment-to-logs.xml
// Each of many parts is written as its text.
import org.slf4j.*;

class App {
    static final Logger log = LoggerFactory.getLogger("app");
    static class Key { public String toString() { return System.getenv("PW"); } }

    public static void main(String[] args) throws Exception {
        log.info("{} {} {}", "a", "b", new Key());
    }
}
