// expect: leak
// options: --policy ../support/environment-to-logs.xml
// The run goes on after a `toString` that throws.
import org.slf4j.*;

class App {
    static final Logger log = LoggerFactory.getLogger("app");
    static class Broken { public String toString() { throw new IllegalStateException(); } }

    public static void main(String[] args) throws Exception {
        log.info("{}", new Broken());
        log.info(System.getenv("PW"));
    }
}
