// expect: leak
// options: --entry Main.main
import org.slf4j.*;
public class Main {
    static final Logger log = LoggerFactory.getLogger(Main.class);
    static class User {
        private final String name, password;
        User(String name, String password) { this.name = name; this.password = password; }
        String getName() { return name; }
        String getPassword() { return password; }
        @Override public String toString() { return "User(" + getName() + ", " + getPassword() + ")"; }
    }

    public static void main(String[] args) throws Exception {
        log.info("login {}", new User("bob", System.getenv("PW")));
    }
}
