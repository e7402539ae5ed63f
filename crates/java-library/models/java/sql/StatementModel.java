package java.sql;

/** A statement as its text with all values bound so far; no part of the real API. */
final class StatementModel implements PreparedStatement {
    final Connection connection;
    private final String address;
    private final boolean onlyReads;
    private String text;

    /** What was run last, and how many statements were. Each closes the rows of the one before. */
    private String last = "";
    int runs;

    StatementModel(Connection connection, String sql, String options) throws SQLException {
        this.connection = connection;
        address = DatabaseModel.join(connection.$address(), options);
        onlyReads = DatabaseModel.onlyReads(sql);
        text = "" + sql;
        DatabaseModel.attempt(connection, DatabaseModel.join(address, sql));
    }

    /** Some drivers show the bound values. */
    public native String toString();

    private void bind(int index, String value) throws SQLException {
        DatabaseModel.attempt(this, DatabaseModel.join(text, "" + index));
        text = DatabaseModel.join(text, index + "=" + value);
    }

    private String start(String sql) {
        runs++;
        return last = DatabaseModel.join(address, sql);
    }

    /** A statement that fails may have written something. */
    private int update(String sql) throws SQLException {
        String question = start(sql);
        long answer = DatabaseModel.number(connection, question, DatabaseModel.isUpdated());
        DatabaseModel.update(connection, question);
        DatabaseModel.attempt(this, question);
        return (int) answer;
    }

    private ResultSet query(String sql, boolean onlyReads) throws SQLException {
        String question = start(sql);
        if (!onlyReads) DatabaseModel.write(connection, question);
        DatabaseModel.attempt(this, question);
        return new RowsModel(this, question);
    }

    public boolean execute(String sql) throws SQLException {
        return update(sql) != 0;
    }

    public ResultSet executeQuery(String sql) throws SQLException {
        return query(sql, DatabaseModel.onlyReads(sql));
    }

    public int executeUpdate(String sql) throws SQLException {
        return update(sql);
    }

    public void close() throws SQLException {
        DatabaseModel.close(this);
    }

    public boolean execute() throws SQLException {
        return update(text) != 0;
    }

    public ResultSet executeQuery() throws SQLException {
        return query(text, onlyReads);
    }

    public int executeUpdate() throws SQLException {
        return update(text);
    }

    public void setNull(int index, int type) throws SQLException {
        bind(index, "null " + type);
    }

    public void setString(int index, String value) throws SQLException {
        bind(index, value == null ? "null" : "'" + value);
    }

    public void setBoolean(int index, boolean value) throws SQLException {
        bind(index, "" + value);
    }

    public void setInt(int index, int value) throws SQLException {
        bind(index, "" + value);
    }

    public void setLong(int index, long value) throws SQLException {
        bind(index, "" + value);
    }

    public void setDouble(int index, double value) throws SQLException {
        bind(index, "" + value);
    }
}
