// expect: leak
// options: --policy ../support/environment-to-logs.xml
// Which logger writes shows.
import org.slf4j.*;

class App {
    static final Logger log = LoggerFactory.getLogger("app");
    static final Logger audit = LoggerFactory.getLogger("audit");

    public static void main(String[] args) throws Exception {
        (System.getenv("PW") == null ? log : audit).info("checked");
    }
}
