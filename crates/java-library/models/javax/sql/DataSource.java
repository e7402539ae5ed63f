package javax.sql;

import hushflow.Outside;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;

public interface DataSource extends hushflow.Provided {
    default Connection getConnection() throws SQLException {
        return DriverManager.getConnection("" + Outside.$givenAddress(this));
    }

    default Connection getConnection(String user, String password) throws SQLException {
        return DriverManager.getConnection("" + Outside.$givenAddress(this), user, password);
    }
}
