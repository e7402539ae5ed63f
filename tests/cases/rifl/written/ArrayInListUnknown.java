// expect: unknown
// options: --policy ../support/environment-to-logs.xml
// Log4j may be the backend of SLF4J.
import java.util.*;
import org.slf4j.*;

class App {
    static final Logger log = LoggerFactory.getLogger("app");

    public static void main(String[] args) throws Exception {
        List<int[]> sizes = new ArrayList<>();
        sizes.add(new int[] {System.getenv("PW").length()});
        log.info("sizes {}", sizes);
    }
}
