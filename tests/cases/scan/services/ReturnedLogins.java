//| sinks = ["logs", "responses"]
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.web.bind.annotation.GetMapping;

// Jackson writes the password of a library's user, and its text does not have it.
public class ReturnedLogins {
    @GetMapping("/me") UserDetails me(UserDetails user) { return user; } // leak

    @GetMapping("/any") Object any(UserDetails user) { return user; } // leak

    @GetMapping("/name") String name(UserDetails user) { return user.getUsername(); } // secure

    void greet(UserDetails user) {
        System.out.println("hello " + user); // secure
    }
}
