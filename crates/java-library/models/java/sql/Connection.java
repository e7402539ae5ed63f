package java.sql;

public interface Connection extends AutoCloseable, hushflow.Provided {
    /** Says which database this is, and who uses it. */
    default String $address() {
        return "" + hushflow.Outside.$givenAddress(this);
    }

    default Statement createStatement() throws SQLException {
        return new StatementModel(this, "", "");
    }

    default Statement createStatement(int type, int concurrency) throws SQLException {
        return new StatementModel(this, "", type + " " + concurrency);
    }

    default PreparedStatement prepareStatement(String sql) throws SQLException {
        return new StatementModel(this, sql, "");
    }

    default PreparedStatement prepareStatement(String sql, int keys) throws SQLException {
        return prepareStatement(sql + " " + keys);
    }

    default void setAutoCommit(boolean isOn) throws SQLException {
        $order("autocommit " + isOn);
    }

    default void commit() throws SQLException {
        $order("commit");
    }

    default void rollback() throws SQLException {
        $order("rollback");
    }

    default void $order(String order) throws SQLException {
        DatabaseModel.update(this, order);
        DatabaseModel.attempt(this, order);
    }

    default void close() throws SQLException {
        DatabaseModel.close(this);
        DatabaseModel.endTransaction(this);
    }
}
