// expect: leak
// options: --policy support/user-to-console.xml --entry App.run --effort=0.1
// So they have after a second call.
import java.util.*;
import org.springframework.data.repository.CrudRepository;

class App {
    static class User {
        private String name, password;
    }

    interface Users extends CrudRepository<User, Long> {
        List<User> findByName(String name);
    }

    private final Users users;

    App(Users users) { this.users = users; }

    void run(long id, String name) {
        if (users.existsById(id)) users.findById(id).ifPresent(user -> System.out.println(user.password));
    }
}
