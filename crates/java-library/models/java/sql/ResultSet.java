package java.sql;

public interface ResultSet extends AutoCloseable {
    boolean next() throws SQLException;

    String getString(String label) throws SQLException;

    long getLong(String label) throws SQLException;

    int getInt(String label) throws SQLException;

    boolean getBoolean(String label) throws SQLException;

    double getDouble(String label) throws SQLException;

    String getString(int column) throws SQLException;

    long getLong(int column) throws SQLException;

    int getInt(int column) throws SQLException;

    boolean getBoolean(int column) throws SQLException;

    double getDouble(int column) throws SQLException;

    void close() throws SQLException;
}
