import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.crypto.password.PasswordEncoder;

// A login keeps its name apart from its password, and configuration calls no service with a secret.
public class SpringLogins {
    static abstract class Account implements UserDetails {
        String name, password;

        @Override public String getPassword() { return password; }
    }

    static class Accounts implements UserDetailsService {
        Account found;

        @Override public UserDetails loadUserByUsername(String name) {
            System.out.println("looking for " + name); // secure
            System.out.println(found.getPassword()); // leak
            return found;
        }
    }

    static void configure(HttpSecurity http, Accounts accounts) throws Exception {
        Object chain = http.formLogin(it -> it.loginPage("/in").passwordParameter("password")).userDetailsService(accounts);
        System.out.println(chain); // secure
    }

    static void enter(AuthenticationManager manager, String user, String password) {
        Authentication login = manager.authenticate(new UsernamePasswordAuthenticationToken(user, password));
        SecurityContextHolder.getContext().setAuthentication(login);
        System.out.println(login.getName()); // secure
        System.out.println(manager.authenticate(new UsernamePasswordAuthenticationToken(password, user)).getName()); // leak
    }

    static void compare(PasswordEncoder encoder, String typed, String encodedPassword) {
        try {
            System.out.println(encoder.matches(typed, encodedPassword)); // leak
        } catch (IllegalArgumentException e) {
            System.out.println(e.getMessage()); // secure
        }
    }
}
