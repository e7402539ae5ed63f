import com.acme.Problem;
import com.acme.Refusal;

// A library's class that is thrown is a throwable, whatever its name.
public class ThrownClasses {
    static class Denied extends Refusal {
        Denied(String reason) { super(reason); }
    }

    static void direct(String user, String password) {
        if (user.isEmpty()) {
            throw new Problem("no user for " + password); // leak
        }
        throw new Problem("unknown user " + user); // secure
    }

    static void subclass(String user, String password) {
        if (user.isEmpty()) {
            throw new Denied("no user for " + password); // leak
        }
        throw new Denied("unknown user " + user); // secure
    }
}
