// expect: secure
// options: --policy ../support/environment-to-logs.xml
// warning: none
// It does not write their fields.
import org.slf4j.*;

class App {
    static final Logger log = LoggerFactory.getLogger("app");
    static class Denied extends RuntimeException {
        final String token;
        Denied(String token) { super("denied"); this.token = token; }
    }

    public static void main(String[] args) throws Exception {
        log.info("failed", new Denied(System.getenv("PW")));
    }
}
