package java.sql;

public interface Statement extends AutoCloseable {
    int RETURN_GENERATED_KEYS = 1;

    boolean execute(String sql) throws SQLException;

    ResultSet executeQuery(String sql) throws SQLException;

    int executeUpdate(String sql) throws SQLException;

    void close() throws SQLException;
}
