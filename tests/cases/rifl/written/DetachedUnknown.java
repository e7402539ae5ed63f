// expect: unknown
// options: --policy ../support/environment-to-logs.xml
// reason: level
// Whether the line is written depends on the secret.
import java.util.logging.*;

class App {
    static final Logger log = Logger.getLogger("app");

    public static void main(String[] args) throws Exception {
        log.setUseParentHandlers(System.getenv("PW") == null);
        log.info("started");
    }
}
