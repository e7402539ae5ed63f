package java.sql;

/** The answer to one query; no part of the real API. */
final class RowsModel implements ResultSet {
    private final StatementModel statement;
    private final String query;
    private final boolean isLate = DatabaseModel.isUpdated();
    private int row;

    /** For {@code wasNull}, which has no model. */
    private String lastColumn = "";

    RowsModel(StatementModel statement, String query) {
        this.statement = statement;
        this.query = query;
    }

    private String cell(String column) throws SQLException {
        String question = DatabaseModel.join(query, row + " " + column);
        lastColumn = question;
        DatabaseModel.attempt(this, statement.runs + " " + question);
        return question;
    }

    private long number(String column) throws SQLException {
        return DatabaseModel.number(statement.connection, cell(column), isLate);
    }

    private String text(String column) throws SQLException {
        return DatabaseModel.text(statement.connection, cell(column), isLate);
    }

    public boolean next() throws SQLException {
        row++;
        String read = lastColumn;
        boolean exists = number("exists") != 0;
        lastColumn = read;
        return exists;
    }

    public String getString(String label) throws SQLException {
        return text("'" + label);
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
        return text("#" + column);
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
        DatabaseModel.close(this);
    }
}
