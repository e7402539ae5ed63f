import com.acme.AcmeException;

// A library may add to one of its exceptions, but only after the `new` has written its message.
public class ChangedExceptions {
    static class Refusal extends AcmeException {}

    static class Detailed extends AcmeException {
        Detailed(String detail) { setDetail(detail); }
    }

    static Object make(String password) {
        return new Detailed(password); // leak
    }

    static void set(String password) {
        AcmeException error = new AcmeException("refused"); // secure
        error.setDetail(password);
        System.out.println(error.getMessage()); // leak
        System.out.println(error); // leak
    }

    static void pass(String password) {
        Refusal own = new Refusal(); // secure
        IllegalStateException plain = new IllegalStateException("refused");
        com.acme.Errors.annotate(own, password);
        com.acme.Errors.annotate(plain, password);
        own.printStackTrace(); // leak
        System.out.println(plain.getMessage()); // secure
    }
}
