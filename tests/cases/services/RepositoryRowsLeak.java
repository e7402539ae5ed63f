// expect: leak
// options: --policy support/user-to-console.xml --entry App.run
// The objects in a scripted answer have their source fields.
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
        for (User user : users.findByName(name)) System.out.println(user.name + user.password);
    }
}
