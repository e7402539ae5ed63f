package java.sql;

public interface Connection extends AutoCloseable, hushflow.Provided {
    default Statement createStatement() throws SQLException {
        return new StatementModel("");
    }

    default Statement createStatement(int type, int concurrency) throws SQLException {
        return new StatementModel(type + " " + concurrency);
    }

    default PreparedStatement prepareStatement(String sql) throws SQLException {
        DatabaseModel.send(sql, false);
        return new StatementModel(sql);
    }

    default PreparedStatement prepareStatement(String sql, int keys) throws SQLException {
        return prepareStatement(sql + " " + keys);
    }

    default void setAutoCommit(boolean isOn) throws SQLException {
        DatabaseModel.send("autocommit " + isOn, true);
    }

    default void commit() throws SQLException {
        DatabaseModel.send("commit", true);
    }

    default void rollback() throws SQLException {
        DatabaseModel.send("rollback", true);
    }

    default void close() throws SQLException {
        DatabaseModel.close();
    }
}
