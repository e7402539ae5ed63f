import jakarta.persistence.*;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.web.bind.annotation.*;

// A repository runs code of the project, and its numbers and its projections may be columns.
public class RepositoryCode {
    @interface Secret {}

    @Entity static class Account { @Id Long id; String name, password; @Secret int pin; }

    interface Computed {
        @Value("#{target.password}") String getShown();

        String getName();
    }

    interface Accounts extends JpaRepository<Account, Long> {
        void audit(String text, String user);

        Computed findByName(String name);

        int pinOf(String name);

        long countByName(String name);
    }

    static class AccountsImpl {
        public void audit(String text, String user) {
            System.out.println(text); // leak
            System.out.println(user); // secure
        }
    }

    static class Hook implements org.hibernate.Interceptor {
        public boolean onSave(Object entity, Object id, Object[] state, String[] names, Object[] types) {
            System.out.println(state[0]); // leak
            return false;
        }
    }

    @FeignClient interface Remote {
        void inUrl(@RequestParam String key);

        void inBody(@RequestBody String key);
    }

    static void run(Accounts accounts, String user, String apiKey) {
        accounts.audit(apiKey, user);
        System.out.println(accounts.findByName(user).getShown()); // leak
        System.out.println(accounts.findByName(user).getName()); // secure
        System.out.println(accounts.pinOf(user)); // leak
        System.out.println(accounts.countByName(user)); // secure
    }

    static void call(Remote remote, String apiKey) {
        try {
            remote.inUrl(apiKey);
        } catch (RuntimeException e) {
            System.out.println(e); // leak
        }
        try {
            remote.inBody(apiKey);
        } catch (RuntimeException e) {
            System.out.println(e); // secure
        }
    }
}
