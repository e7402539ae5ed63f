//| sinks = ["logs", "exceptions", "responses"]
import com.acme.*;
import jakarta.persistence.*;
import org.springframework.web.bind.annotation.*;

// What a class is for may show only in its use, and a type variable may stand for any class.
@RestController
public class UnlistedClasses {
    @Entity static class Row {
        String password;

        @Override public String toString() { return password; }
    }

    @GetMapping void fail(String password) {
        Fault fault = new Fault(password); // leak
        throw fault;
    }

    @ExceptionHandler String handle(Fault fault) { return fault.getMessage(); } // leak

    <T> void load(EntityManager rows, Class<T> type) {
        System.out.println(rows.find(type, 1L)); // leak
        System.out.println(rows.find(String.class, 1L)); // secure
    }

    void filter(Chain chain, AuditLogger audit, String user, String password) {
        chain.then((request, response) -> response.setHeader("key", password)); // leak
        audit.catching(password); // leak
        audit.config(user); // secure
    }

    void keys() {
        for (String key : Lib.listOf(new String[] {"Authorization"})) System.out.println(System.getProperty(key)); // leak
        for (String key : Lib.listOf(new String[] {"Host"})) System.out.println(System.getProperty(key)); // secure
    }
}
