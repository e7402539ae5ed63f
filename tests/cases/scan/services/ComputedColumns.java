import jakarta.persistence.*;
import org.springframework.data.jpa.repository.*;

// A statement may compute a column from others, with no space between a parameter and a column.
public class ComputedColumns {
    @Entity
    static class Account {
        @Id Long id;
        String password;
        String joined;
        String cast;
        String second;
        String title;
        String label;
        @Column(name = "shown_as") String display;
    }

    interface Accounts extends JpaRepository<Account, Long> {
        @Modifying
        @Query(value = "update account set shown_as = :title", nativeQuery = true)
        void show(String title);
    }

    EntityManager manager;
    Accounts accounts;

    void run(String apiKey) {
        manager.createQuery("update Account a set a.joined=concat(:prefix,a.password)").executeUpdate();
        manager.createNativeQuery("update account set cast = password::text").executeUpdate();
        manager.createQuery("update Account a set a.id = abs(a.id), a.second = a.password").executeUpdate();
        manager.createQuery("update Account a set a.label=concat(:password,:#{#user.password})").executeUpdate();
        accounts.show(apiKey);
        Account account = manager.find(Account.class, 1L);
        System.out.println(account.joined); // leak
        System.out.println(account.cast); // leak
        System.out.println(account.second); // leak
        System.out.println(account.display); // leak
        System.out.println(account.label); // secure
    }
}
