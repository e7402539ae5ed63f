// expect: leak
// options: --policy ../support/environment-to-logs.xml
// A logger writes the causes of an exception.
import org.slf4j.*;

class App {
    static final Logger log = LoggerFactory.getLogger("app");

    public static void main(String[] args) throws Exception {
        log.info("failed", new RuntimeException("outer", new IllegalStateException(System.getenv("PW"))));
    }
}
