import jakarta.persistence.EntityManager;
import java.util.Optional;
import org.slf4j.Logger;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.jdbc.core.JdbcTemplate;

// A repository gives back field by field what was saved, and nothing of a key.
public class Repositories {
    static class User { String name, note, password; }
    static class Card { String owner; }
    interface Users extends JpaRepository<User, Long> { Optional<User> findByNameAndPassword(String name, String password); }
    @org.apache.ibatis.annotations.Mapper interface Rows { User find(String key); }
    @org.mapstruct.Mapper interface Copies { Card of(String owner); }

    static void save(Users users, String name, String password) {
        User user = new User();
        user.name = name;
        user.note = password;
        users.save(user);
    }

    static void read(Logger log, Users users, Rows rows, Copies copies, String password) {
        log.info(users.findByNameAndPassword("a", password).get().name); // secure
        log.info(users.findById(1L).orElseThrow().name); // secure
        log.info(users.findById(1L).orElseThrow().note); // leak
        log.info("{}", users.findAll().size()); // secure
        log.info(rows.find(password).name); // secure
        log.info(rows.find("a").note); // leak
        log.info(copies.of(password).owner); // leak
    }

    static void page(Logger log, Users users, Pageable page) {
        users.findAll(page).getContent().forEach(it -> log.info(it.name)); // secure
        users.findAll(page).map(it -> it.password).forEach(it -> log.info(it)); // leak
    }

    static void query(Logger log, EntityManager manager, String password) {
        User user = manager.createQuery("q", User.class).setParameter("p", password).getSingleResult();
        log.info(user.name); // secure
        log.info(manager.find(User.class, 1L).note); // leak
    }

    static void rows(Logger log, JdbcTemplate jdbc, String password) {
        log.info("{}", jdbc.update("update u set p = ?", password)); // secure
        log.info("{}", jdbc.query("q", (row, n) -> row.getString("name"), password)); // secure
        log.info("{}", jdbc.query("q", (row, n) -> row.getString("password"))); // leak
        try {
            jdbc.execute("set " + password);
        } catch (RuntimeException e) {
            log.info("failed", e); // leak
        }
    }
}
