// expect: leak
// options: --entry Main.all --effort=0.1
import java.util.*;
import org.springframework.data.jpa.repository.JpaRepository;

public class Main {
    public static class User {
        private String name, password;
        public String getPassword() { return password; }
        @Override public String toString() { return name + ":" + password; }
    }

    public interface Users extends JpaRepository<User, Long> {}

    private final Users users;

    public Main(Users users) { this.users = users; }

    public void all() { System.out.println(users.findAll()); }
}
