// expect: unknown
// options: --policy ../support/environment-to-jul.xml
// reason: class
// `MessageFormat` writes 2,500 for the number, and 2500 for the string.
import java.util.logging.*;

class App {
    static final Logger log = Logger.getLogger("app");

    public static void main(String[] args) throws Exception {
        Object limit = System.getenv("PW") == null ? (Object) 2500 : "2500";
        log.log(Level.INFO, "limit {0}", limit);
    }
}
