import java.io.*;

// A stream that takes the place of `System.err` gets what is logged.
public class RedirectedErrors {
    static void capture(Throwable error, String password) {
        ByteArrayOutputStream caught = new ByteArrayOutputStream(), other = new ByteArrayOutputStream();
        System.setErr(new PrintStream(caught));
        error.initCause(new Error(password)).printStackTrace(); // leak
        System.out.println(caught); // leak
        System.out.println(other); // secure
    }
}
