import com.acme.Lib;

// A library that gets an exception may add to it.
public class ExceptionsGivenAway {
    static void added(String user, String password) {
        Exception secret = new IllegalStateException("a"), open = new IllegalArgumentException("b");
        Lib.attach(secret, password);
        Lib.attach(open, user);
        secret.printStackTrace(); // leak
        open.printStackTrace(); // secure
    }
}
