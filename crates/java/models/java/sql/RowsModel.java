package java.sql;

/** The answer to one query; no part of the real API. */
final class RowsModel implements ResultSet {
    private final String state;
    private final String query;
    private int row;

    RowsModel(String state, String query) {
        this.state = state;
        this.query = query;
    }

    private String cell(String column) throws SQLException {
        String question = DatabaseModel.join(query, row + " " + column);
        DatabaseModel.send(question, false);
        return question;
    }

    private long number(String column) throws SQLException {
        return DatabaseModel.number(state, cell(column));
    }

    public boolean next() throws SQLException {
        row++;
        return DatabaseModel.number(state, cell("exists")) != 0;
    }

    public String getString(String label) throws SQLException {
        return DatabaseModel.text(state, cell("'" + label));
    }

    public long getLong(String label) throws SQLException {
        return number("'" + label);
    }

    public int getInt(String label) throws SQLException {
        return (int) number("'" + label);
    }

    public boolean getBoolean(String label) throws SQLException {
        return number("'" + label) != 0;
    }

    public double getDouble(String label) throws SQLException {
        return Double.longBitsToDouble(number("'" + label));
    }

    public String getString(int column) throws SQLException {
        return DatabaseModel.text(state, cell("#" + column));
    }

    public long getLong(int column) throws SQLException {
        return number("#" + column);
    }

    public int getInt(int column) throws SQLException {
        return (int) number("#" + column);
    }

    public boolean getBoolean(int column) throws SQLException {
        return number("#" + column) != 0;
    }

    public double getDouble(int column) throws SQLException {
        return Double.longBitsToDouble(number("#" + column));
    }

    public void close() throws SQLException {
        DatabaseModel.close();
    }
}
