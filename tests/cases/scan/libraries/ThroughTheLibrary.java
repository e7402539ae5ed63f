import java.util.Hashtable;
import java.util.Random;
import java.util.concurrent.RecursiveTask;
import javax.naming.InitialContext;

// What the project's code throws or gives comes out of the library's call that runs it.
public class ThroughTheLibrary {
    static class Refusal extends RuntimeException {
        final String detail;

        Refusal(String detail) { this.detail = detail; }
    }

    static void thrown(String user, String password) {
        try {
            com.acme.Retry.run(() -> { throw new Refusal(password); });
        } catch (Refusal e) {
            System.out.println(e.detail); // leak
        }
        try {
            com.acme.Retry.run(() -> { throw new Refusal(user); });
        } catch (Refusal e) {
            System.out.println(e.detail); // secure
        }
    }

    static void inherited(String user, String password) throws Exception {
        System.out.println(new RecursiveTask<String>() { protected String compute() { return password; } }.get()); // leak
        System.out.println(new RecursiveTask<String>() { protected String compute() { return user; } }.get()); // secure
        System.out.println(new Random() { protected int next(int bits) { return password.length(); } }.nextInt()); // leak
    }

    static void settings(String password) throws Exception {
        Hashtable<String, String> settings = new Hashtable<>();
        settings.put("word", password);
        InitialContext context = new InitialContext(settings);
        System.out.println(context.getEnvironment()); // leak
        System.out.println(context.lookup("name")); // secure
    }
}
