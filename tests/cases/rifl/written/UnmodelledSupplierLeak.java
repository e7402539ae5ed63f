// expect: leak
// options: --policy ../support/environment-to-log4j.xml
// A logger with no model writes what a supplier gives.
import org.apache.logging.log4j.*;

class App {
    static String key;

    public static void main(String[] args) throws Exception {
        key = System.getenv("PW");
        Logger log = LogManager.getLogger("app");
        log.info("key {}", () -> key);
    }
}
