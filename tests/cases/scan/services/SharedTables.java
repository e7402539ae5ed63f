import jakarta.persistence.*;
import org.hibernate.annotations.*;

// Entities share a column if they share a table, or if one is computed from the other.
public class SharedTables {
    @Entity @Table(name = "accounts")
    static class Account {
        @Id Long id;
        String note;
        @ColumnTransformer(read = "lower(note)") String lowered;
        @Embedded @AttributeOverride(name = "body", column = @Column(name = "note")) Box box;
    }

    @Embeddable static class Box { String body, side; }

    @Entity @Table(name = "accounts")
    static class Twin { @Column(name = "note") String text; }

    @Entity static class Product { String note; }

    @Entity @Subselect("select note as text from accounts")
    static class Viewed { String text; }

    @Entity
    static class Accessed {
        String given, loaded;

        public String getText() { return given; }

        public void setText(String text) { loaded = text; }
    }

    static void save(EntityManager rows, String apiKey) {
        Account account = new Account();
        account.note = apiKey;
        rows.persist(account);
        Accessed accessed = new Accessed();
        accessed.given = apiKey;
        rows.persist(accessed);
    }

    static void read(EntityManager rows) {
        System.out.println(rows.find(Twin.class, 1L).text); // leak
        System.out.println(rows.find(Viewed.class, 1L).text); // leak
        System.out.println(rows.find(Account.class, 1L).lowered); // leak
        System.out.println(rows.find(Account.class, 1L).box.body); // leak
        System.out.println(rows.find(Accessed.class, 1L).loaded); // leak
        System.out.println(rows.find(Account.class, 1L).box.side); // secure
        System.out.println(rows.find(Account.class, 1L).id); // secure
    }
}
