package java.sql;

import java.util.Properties;

public class DriverManager {
    private DriverManager() {}

    public static Connection getConnection(String url) throws SQLException {
        String address = "" + url;
        DatabaseModel.attempt(null, address);
        return new Connection() {
            public String $address() { return address; }
        };
    }

    public static Connection getConnection(String url, String user, String password)
            throws SQLException {
        return getConnection(DatabaseModel.join(DatabaseModel.join(url, user), password));
    }

    public static native Connection getConnection(String url, Properties settings)
            throws SQLException;
}
