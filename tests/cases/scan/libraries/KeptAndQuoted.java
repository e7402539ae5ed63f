import java.io.ByteArrayOutputStream;
import java.net.Socket;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.Map;
import java.util.Stack;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import java.util.regex.Pattern;

// What the JDK's objects keep of their arguments, and what their exceptions quote.
public class KeptAndQuoted {
    record Task(String text) implements Runnable { public void run() {} }

    static void connection(String password) throws Exception {
        Connection connection = DriverManager.getConnection("jdbc:db?word=" + password);
        System.out.println(connection.getMetaData().getURL()); // leak
        System.out.println(connection.createStatement().executeQuery("q").getString(1)); // secure
        Connection other = DriverManager.getConnection("jdbc:db", "admin", password);
        System.out.println(other.getMetaData().getURL()); // secure
        System.out.println(other.prepareStatement("set " + password)); // leak
    }

    static void socket(String password) throws Exception {
        Socket socket = new Socket(password, 1);
        System.out.println(socket.getInetAddress()); // leak
        System.out.println(socket.getInputStream().read()); // secure
    }

    static void tasks(String user, String password) {
        ExecutorService first = Executors.newFixedThreadPool(1), second = Executors.newFixedThreadPool(1);
        first.execute(new Task(password));
        second.execute(() -> password.length());
        System.out.println(first.shutdownNow()); // leak
        System.out.println(second.shutdownNow()); // secure
        System.out.println(new Stack<String>().push(password)); // leak
    }

    static void handler(String password) {
        ByteArrayOutputStream lines = new ByteArrayOutputStream(), unused = new ByteArrayOutputStream();
        new StreamHandler(unused, new SimpleFormatter());
        Logger.getGlobal().addHandler(new StreamHandler(lines, new SimpleFormatter()));
        Logger.getGlobal().info(password); // leak
        System.out.println(lines); // leak
        System.out.println(unused); // secure
    }

    static void quoted(String user, String password) {
        try { Pattern.compile("a").matcher("a").start(password); } catch (RuntimeException e) { e.printStackTrace(); } // leak
        try { Pattern.compile("a").matcher(password).start(user); } catch (RuntimeException e) { e.printStackTrace(); } // secure
        try { new java.util.Formatter().format(password); } catch (RuntimeException e) { e.printStackTrace(); } // leak
        try { new java.util.Formatter().format("%s", password); } catch (RuntimeException e) { e.printStackTrace(); } // secure
        try { Map.ofEntries(Map.entry(password, 1), Map.entry(user, 2)); } catch (RuntimeException e) { e.printStackTrace(); } // leak
    }
}
