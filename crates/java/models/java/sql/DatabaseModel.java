package java.sql;

import hushflow.Unknown;

/**
 * The one database behind all connections; no part of the real API.
 *
 * <p>It starts with public content: an answer is an arbitrary function of the question, the same in
 * both runs. After an update, answers also depend on all updates so far in a way that nobody knows.
 * A flow through the database is therefore never missed, and never shown as a leak.
 */
final class DatabaseModel {
    private static final DatabaseModel SHARED = new DatabaseModel();

    private String updates = "";
    private int closed;

    private DatabaseModel() {}

    private static native String $givenText(String question);

    private static native long $givenNumber(String question);

    /** The length keeps two lists of parts from spelling one text. */
    static String join(String head, String part) {
        String text = String.valueOf(part);
        return head + " " + text.length() + ":" + text;
    }

    /** Sends a statement, which may fail, and gives the state of the database that it met. */
    static String send(String statement, boolean isUpdate) throws SQLException {
        String before = SHARED.updates;
        String after = join(before, statement);
        if (Unknown.mishap(SHARED.closed + after)) {
            throw new SQLException(Unknown.text(Unknown.of(after)));
        }
        if (isUpdate) {
            SHARED.updates = after;
        }
        return before;
    }

    /** Closing anything changes no answer, but may make a later statement fail. */
    static void close() {
        SHARED.closed++;
    }

    static String text(String state, String question) {
        if (state.isEmpty()) {
            return $givenText(question);
        }
        String key = join(state, question);
        return Unknown.mishap(key) ? null : Unknown.text(Unknown.of(key));
    }

    static long number(String state, String question) {
        return state.isEmpty() ? $givenNumber(question) : Unknown.of(join(state, question));
    }
}
