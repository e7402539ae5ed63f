import java.io.PrintWriter;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.slf4j.MDC;

// A writer's subclass, the adapter of the MDC, and a column that is found by its name.
public class OtherWaysOut {
    private static class Console extends PrintWriter {
        Console() { super(System.out, true); }
    }

    static void print(String user, String password) {
        new Console().println(password); // leak
        new Console().println(user); // secure
        MDC.getMDCAdapter().put("with", password); // leak
        MDC.getMDCAdapter().put("who", user); // secure
    }

    static void read(ResultSet row) throws SQLException {
        System.out.println(row.getString(row.findColumn("password"))); // leak
        System.out.println(row.getString(row.findColumn("name"))); // secure
    }
}
