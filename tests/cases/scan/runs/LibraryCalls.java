import java.io.IOException;
import java.io.InputStream;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.function.Consumer;

// Each of these leaks needs an answer from outside, which its replay must give too.
public class LibraryCalls {
    public static void rows(ResultSet rows) throws SQLException {
        while (rows.next()) System.out.println(rows.getString("password")); // leak
    }

    public static void failed(InputStream input, String password) {
        try {
            input.reset();
        } catch (IOException e) {
            System.out.println("no input for " + password); // leak
        }
    }

    public static void later(Consumer<Runnable> hooks, String password) {
        hooks.accept(() -> System.out.println(password)); // leak
    }

    public static void setting() {
        System.out.println(System.getenv("DB_PASSWORD")); // leak
    }

    public static void chosen(boolean isShort, String password) {
        throw new IllegalStateException(isShort ? "refused" : "refused " + password); // leak
    }
}
