// expect: secure
// warning: `password` is secret only in its first value
import java.sql.*;
public class Main {
    static class User {
        private String password;
        void setPassword(String p) { password = p; }
        @Override public String toString() { return "User(" + password + ")"; }
    }

    public static void main(String[] args) throws Exception {
        try (Connection c = DriverManager.getConnection(args[0]); Statement s = c.createStatement()) {
            ResultSet rows = s.executeQuery("select password from users");
            while (rows.next()) {
                User u = new User();
                u.setPassword(rows.getString("password"));
                System.out.println("loaded " + u);
            }
        }
    }
}
