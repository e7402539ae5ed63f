// expect: secure
// options: --policy ../support/environment-to-logs.xml
// An object in a collection is still written by its text.
import java.util.*;
import org.slf4j.*;

class App {
    static final Logger log = LoggerFactory.getLogger("app");

    record Token(String value) {
        @Override public String toString() { return "token"; }
    }

    public static void main(String[] args) throws Exception {
        Map<String, Token[]> form = new HashMap<>();
        form.put("token", new Token[] {new Token(System.getenv("PW").trim())});
        log.info("form {}", form);
    }
}
