package java.sql;

/** A statement as its text with all values bound so far; no part of the real API. */
final class StatementModel implements PreparedStatement {
    private String text;

    StatementModel(String text) {
        this.text = text;
    }

    /** Some drivers show the bound values. */
    public native String toString();

    private void bind(int index, String value) {
        text = DatabaseModel.join(text, index + "=" + value);
    }

    private int update(String sql) throws SQLException {
        return (int) DatabaseModel.number(DatabaseModel.send(sql, true), sql);
    }

    public boolean execute(String sql) throws SQLException {
        return update(sql) != 0;
    }

    public ResultSet executeQuery(String sql) throws SQLException {
        return new RowsModel(DatabaseModel.send(sql, false), sql);
    }

    public int executeUpdate(String sql) throws SQLException {
        return update(sql);
    }

    public void close() throws SQLException {
        DatabaseModel.close();
    }

    public boolean execute() throws SQLException {
        return update(text) != 0;
    }

    public ResultSet executeQuery() throws SQLException {
        return executeQuery(text);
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
