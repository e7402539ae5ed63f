// expect: leak
// options: --entry Main.main
import java.util.logging.*;
public class Main {
    static final Logger log = Logger.getLogger("app");
    static class User {
        private final String name, password;
        User(String name, String password) { this.name = name; this.password = password; }
        String getName() { return name; }
        String getPassword() { return password; }
        @Override public String toString() { return name; }
    }

    public static void main(String[] args) throws Exception {
        User u = new User("bob", System.getenv("PW"));
        log.info(() -> "password " + u.getPassword());
    }
}
