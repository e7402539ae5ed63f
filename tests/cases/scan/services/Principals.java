import java.security.Principal;
import java.util.List;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.userdetails.User;

// The principal of a later request has the name of a login, and not its password.
public class Principals {
    void enter(String user, String password) {
        var login = new UsernamePasswordAuthenticationToken(new User(user, password, List.of()), password, List.of());
        SecurityContextHolder.getContext().setAuthentication(login);
    }

    void me(Principal principal) {
        System.out.println(principal.getName()); // secure
        System.out.println(SecurityContextHolder.getContext().getAuthentication().getName()); // secure
        System.out.println(SecurityContextHolder.getContext().getAuthentication().getCredentials()); // leak
    }
}
