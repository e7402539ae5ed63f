import org.springframework.security.crypto.factory.PasswordEncoderFactories;
import org.springframework.security.crypto.password.PasswordEncoder;

// This encoder quotes the start of a hash that it does not know.
public class DelegatingEncoders {
    static PasswordEncoder encoder() {
        return PasswordEncoderFactories.createDelegatingPasswordEncoder();
    }

    static void compare(PasswordEncoder encoder, String typed, String encodedPassword) {
        try {
            encoder.matches(typed, encodedPassword);
        } catch (IllegalArgumentException e) {
            System.out.println("cannot check " + typed); // secure
            System.out.println(e.getMessage()); // leak
        }
    }
}
