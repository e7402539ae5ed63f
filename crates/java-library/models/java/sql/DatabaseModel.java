package java.sql;

import hushflow.*;

/**
 * The databases behind all connections; no part of the real API.
 *
 * <p>They start with public content: an answer is an arbitrary function of the question, the same in
 * both runs. Calls with no model may use them too, so what is written becomes part of what those
 * calls know, and answers then depend on all of that in a way that nobody knows. A flow through a
 * database is therefore never missed, and never shown as a leak.
 */
final class DatabaseModel {
    /** Whether a witness can no longer take answers to be the first ones. */
    private static boolean isUpdated;

    /** Stands for what changes no answer but may make a later call fail: closing, and failing. */
    private static long trouble;

    private DatabaseModel() {}

    private static native String $givenText(String question);

    private static native long $givenNumber(String question);

    /** The length keeps two lists of parts from spelling one text. */
    static String join(String head, String part) {
        String text = "" + part;
        return head + " " + text.length() + ":" + text;
    }

    /** A {@code SELECT} that calls no function, takes no lock and stores nothing. */
    static boolean onlyReads(String sql) {
        String text = Text.replace(Text.lower("" + sql), "count(*)", "1");
        return Text.matches(text, "\\s*select\\s[^(;@]*")
                && Text.matchStart(text, "into|next|lock|update|share", 0) < 0;
    }

    /** Any call may fail, depending on what it is made on and with. */
    static void attempt(Object receiver, String call) throws SQLException {
        long known = Unknown.withText(Unknown.withObject(Unknown.with(Unknown.library(), trouble), receiver), call);
        if (Unknown.mishapOf(known)) {
            trouble = known;
            throw new SQLException(Support.wording(known));
        }
    }

    static void update(Connection connection, String statement) {
        write(connection, statement);
        isUpdated = true;
    }

    /** A query can write too, as {@code INSERT ... RETURNING} does. A witness takes it not to. */
    static void write(Connection connection, String statement) {
        Unknown.tell(known(connection, statement));
    }

    /** The trace is for the members with no model, such as {@code isClosed}. */
    static void close(Object resource) {
        trouble = Unknown.withObject(trouble, resource);
        Cells.setTrace(resource, 0, 1);
    }

    /** Closing a connection commits or rolls back what it has written, and may drop the database. */
    static void endTransaction(Connection connection) {
        if (Support.mayFollow(Unknown.library(), 0)) write(connection, "close");
    }

    static boolean isUpdated() { return isUpdated; }

    private static long known(Connection connection, String question) {
        return Unknown.withText(Unknown.withObject(Unknown.library(), connection), question);
    }

    private static boolean mayHaveChanged(Connection connection, String question) {
        return Support.mayFollow(Unknown.library(), known(connection, question));
    }

    /** {@code isLate} says that the question was asked after an update. */
    static String text(Connection connection, String question, boolean isLate) {
        if (!isLate && !mayHaveChanged(connection, question)) return $givenText(question);
        long known = known(connection, question);
        return Unknown.mishapOf(known) ? null : Unknown.text(known);
    }

    static long number(Connection connection, String question, boolean isLate) {
        return isLate || mayHaveChanged(connection, question) ? known(connection, question) : $givenNumber(question);
    }
}
