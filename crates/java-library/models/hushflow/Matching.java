package hushflow;

/** What a pattern or a switch throws. */
public final class Matching {
    /** No case matches. */
    public static MatchException failure() { return new MatchException(null, null); }

    /** The accessor of a record has thrown. */
    public static MatchException failure(Throwable cause) { return new MatchException(cause.toString(), cause); }
}
