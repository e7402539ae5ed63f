// expect: unknown
// options: --policy ../support/environment-to-log4j.xml
// Log4j writes the elements of an array in a map.
import java.util.*;
import org.apache.logging.log4j.*;

class App {
    static final Logger log = LogManager.getLogger("app");

    public static void main(String[] args) throws Exception {
        Map<String, String[]> form = new HashMap<>();
        form.put("password", new String[] {System.getenv("PW")});
        log.info("form {}", form);
    }
}
