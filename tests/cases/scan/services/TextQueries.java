import java.util.List;
import org.slf4j.Logger;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;

// A query that gives text may give a field that was saved.
public class TextQueries {
    static class User { String name, note; }

    interface Users extends JpaRepository<User, Long> {
        @Query("select u.note from User u where u.name = ?1")
        String noteOf(String name);

        @Query("select u.note from User u")
        List<String> notes();

        User findByName(String name);
        long countByName(String name);
    }

    static void save(Users users, String name, String password) {
        User user = new User();
        user.name = name;
        user.note = password;
        users.save(user);
    }

    static void read(Logger log, Users users, String name) {
        log.info(users.findByName(name).name); // secure
        log.info("{}", users.countByName(name)); // secure
        log.info(users.noteOf(name)); // leak
        log.info("{}", users.notes()); // leak
    }
}
