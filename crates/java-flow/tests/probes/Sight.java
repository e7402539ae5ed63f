import java.util.Comparator;

/** A place to look after a call. The code calls the result `r`, the operands `a0` and so on, and an exception `e`. */
record Sight(Kind kind, Snippet.Code code) implements Comparable<Sight> {
    enum Kind {
        /** What the call, or a function that it is given, prints or logs. */
        LOG,
        /** An expression on the call's exception. */
        EXCEPTION,
        /** An expression after the call. */
        VALUE,
        /** The message of what such an expression throws. */
        LATER_EXCEPTION
    }

    static final Sight LOG = new Sight(Kind.LOG, "the log");
    static final Sight MESSAGE = new Sight(Kind.EXCEPTION, "e.getMessage()"), CAUSE = new Sight(Kind.EXCEPTION, "e.getCause()");

    Sight(Kind kind, String expression) { this(kind, new Snippet.Code("", expression)); }

    @Override public int compareTo(Sight other) { return Comparator.comparing(Sight::kind).thenComparing(Sight::toString).compare(this, other); }

    @Override public String toString() { return code.statements() + code.expression() + (kind == Kind.LATER_EXCEPTION ? " throws" : ""); }
}
