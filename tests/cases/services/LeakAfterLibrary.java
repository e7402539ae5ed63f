// expect: leak
// options: --policy support/parameter-to-log.xml --entry App.run
import org.slf4j.*;
import java.time.Instant;
class App {
    private static final Logger log = LoggerFactory.getLogger(App.class);
    static void run(String password) {
        long now = Instant.now().toEpochMilli();
        log.info("at " + now + " password " + password);
    }
}
