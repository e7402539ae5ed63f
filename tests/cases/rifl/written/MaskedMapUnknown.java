// expect: unknown
// options: --policy ../support/environment-to-log4j.xml
// Log4j goes through a map, and does not ask for its text.
import java.util.*;
import org.apache.logging.log4j.*;

class App {
    static final Logger log = LogManager.getLogger("app");

    static class Form extends HashMap<String, String> {
        @Override public String toString() { return "form"; }
    }

    public static void main(String[] args) throws Exception {
        Form form = new Form();
        form.put("password", System.getenv("PW"));
        log.info("form {}", form);
    }
}
