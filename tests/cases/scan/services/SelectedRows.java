import jakarta.persistence.EntityManager;
import java.util.List;

// A query gives the fields that it selects of what was saved.
public class SelectedRows {
    @jakarta.persistence.Entity
    static class User {
        String name, note;

        @Override public String toString() { return note; }
    }

    static void save(EntityManager rows, String name, String password) {
        User user = new User();
        user.name = name;
        user.note = password;
        rows.persist(user);
    }

    static void read(EntityManager rows, String query) {
        System.out.println(rows.createQuery("select u.note from User u", String.class).getSingleResult()); // leak
        System.out.println(rows.createQuery("select u.name from User u", String.class).getResultList()); // secure
        System.out.println(rows.createQuery("select count(u) from User u").getSingleResult()); // secure
        System.out.println(rows.createQuery("from User").getResultList()); // leak
        System.out.println(rows.createQuery(query, String.class).getResultList()); // leak
        List<User> users = rows.createQuery("select u from User u").getResultList();
        System.out.println(users.get(0).name); // secure
    }
}
