import jakarta.persistence.*;
import java.util.*;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.*;

// A relation puts a key or a column of one entity into another. A statement counts even if no code calls it.
public class RelatedRows {
    @Entity static class Token { @Id String code; String note, town; }

    @Entity
    static class Login {
        @Id Long id;
        String password, kept, first, name;
        @ManyToOne @JoinColumn(name = "ref") Token token;
        @Column(name = "ref") String reference;
        @OneToMany @MapKey(name = "note") Map<String, Token> byNote = new HashMap<>();
    }

    interface Flat {
        String getTokenNote();

        String getTokenTown();
    }

    interface Logins extends JpaRepository<Login, Long> {
        Flat findByName(String name);

        @Modifying @Query("update Login l set l.kept = l.password") void keep();

        @Modifying @Query("update Login l set l.first = ?1") void change(Pageable page, String value);
    }

    static void save(EntityManager rows, Logins logins, String apiKey) {
        Token token = new Token();
        token.code = token.note = apiKey;
        rows.persist(token);
        logins.change(null, apiKey);
    }

    static void read(Logins logins, Login login) {
        System.out.println(login.reference); // leak
        System.out.println(login.byNote.keySet()); // leak
        System.out.println(login.kept); // leak
        System.out.println(login.first); // leak
        System.out.println(login.name); // secure
        System.out.println(logins.findByName("a").getTokenNote()); // leak
        System.out.println(logins.findByName("a").getTokenTown()); // secure
    }

    static void shown(EntityManager rows, String apiKey) {
        Query query = rows.createQuery("select l from Login l where l.name = :name").setParameter("name", apiKey);
        System.out.println(query.getParameterValue("name")); // leak
    }
}
