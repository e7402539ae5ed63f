// expect: secure
// options: --policy ../support/environment-to-logs.xml
// Two loggers of one name are one.
import org.slf4j.*;

class App {
    static final Logger log = LoggerFactory.getLogger("app");

    public static void main(String[] args) throws Exception {
        (System.getenv("PW") == null ? log : LoggerFactory.getLogger("app")).info("checked");
    }
}
