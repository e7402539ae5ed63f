// expect: secure
// options: --policy ../support/environment-to-jul.xml
// What is no number and no date is written by its text.
import java.util.logging.*;

class App {
    static final Logger log = Logger.getLogger("app");

    record Token(String value) {
        @Override public String toString() { return "token"; }
    }

    public static void main(String[] args) throws Exception {
        log.log(Level.INFO, "got {0}", new Token(System.getenv("PW").trim()));
    }
}
