package java.sql;

public interface PreparedStatement extends Statement {
    boolean execute() throws SQLException;

    ResultSet executeQuery() throws SQLException;

    int executeUpdate() throws SQLException;

    void setNull(int index, int type) throws SQLException;

    void setString(int index, String value) throws SQLException;

    void setBoolean(int index, boolean value) throws SQLException;

    void setInt(int index, int value) throws SQLException;

    void setLong(int index, long value) throws SQLException;

    void setDouble(int index, double value) throws SQLException;
}
