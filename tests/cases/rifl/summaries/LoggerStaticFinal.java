// expect: secure
// options: --entry App.run
// proof: summaries
// warning: none
// The logger is kept in a constant, and the entry is not `main`.
import org.slf4j.*;
class App {
    private static final Logger log = LoggerFactory.getLogger(App.class);
    static final class User {
        String name, password;
        @Override public String toString() { return "user"; }
    }
    static void run(String password) {
        
        User user = new User();
        user.password = password;
        log.warn("failed", new RuntimeException("x"));
        log.info("hello {}", user);
        if (log.isDebugEnabled()) System.out.println("done");
    }
}
