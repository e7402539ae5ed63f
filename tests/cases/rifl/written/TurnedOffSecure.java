// expect: secure
// options: --policy ../support/environment-to-logs.xml
// A public input may turn a logger off.
import java.util.logging.*;

class App {
    static final Logger log = Logger.getLogger("app");
    static boolean isOpen;

    public static void main(String[] args) throws Exception {
        if (System.getenv("PW") == null) isOpen = true;
        if (args.length > 0) log.setLevel(Level.OFF);
        log.info("started");
    }
}
