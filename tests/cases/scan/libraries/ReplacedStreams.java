import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;

// The console's streams are those that the project has set.
public class ReplacedStreams {
    static void capture(String user, String password) {
        ByteArrayOutputStream errors = new ByteArrayOutputStream(), other = new ByteArrayOutputStream();
        System.setErr(new PrintStream(errors));
        new PrintStream(other).print(user);
        System.err.print(password); // leak
        System.out.println(errors); // leak
        System.out.println(other); // secure
    }

    static void feed(String password) throws IOException {
        System.setIn(new ByteArrayInputStream(password.getBytes()));
        System.out.println(System.in.read()); // leak
    }
}
