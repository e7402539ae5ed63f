// expect: leak
// options: --policy ../support/environment-to-logs.xml
// It writes the elements of an array.
import org.slf4j.*;

class App {
    static final Logger log = LoggerFactory.getLogger("app");

    public static void main(String[] args) throws Exception {
        log.info("lengths {}", new int[] {System.getenv("PW").length()});
    }
}
