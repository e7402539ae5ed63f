package java.io;

import hushflow.CharSource;

public class StringReader extends CharSource {
    public StringReader(String text) { $pending = text.$text(); }

    protected String $more() { return null; }
}
