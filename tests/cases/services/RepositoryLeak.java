// expect: leak
// options: --policy support/user-to-log.xml --entry App.run --effort=0.2
import org.slf4j.*;
import java.util.Optional;
class App {
    private static final Logger log = LoggerFactory.getLogger(App.class);
    static class User {
        private String password;
        String getPassword() { return password; }
    }
    interface Users extends org.springframework.data.repository.Repository<User, Long> {
        Optional<User> findByName(String name);
    }
    Users users;
    void run(String name) {
        User user = users.findByName(name).orElseThrow();
        log.info("password {}", user.getPassword());
    }
}
