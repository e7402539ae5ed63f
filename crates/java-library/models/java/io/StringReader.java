package java.io;

import hushflow.CharSource;

public class StringReader extends CharSource {
    /** For {@code reset} and {@code skip}, which have no model. */
    private final String whole;

    public StringReader(String text) { $pending = whole = text.$text(); }

    protected String $more() { return null; }
}
