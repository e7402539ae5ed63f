// expect: secure
// options: --entry App.run
import org.slf4j.*;
class App {
    private static final Logger log = LoggerFactory.getLogger(App.class);
    sealed interface Event {}
    record In(String user) implements Event {}
    record Out(String user) implements Event {}
    static void run(String password, Event e) {
        log.info(switch (e) { case In i -> "in " + i.user(); case Out(String u) -> "out " + u; });
    }
}
