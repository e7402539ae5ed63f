package java.nio.charset;

import hushflow.*;
import java.io.UnsupportedEncodingException;

/** The three character sets that are modelled. The default is taken to be UTF-8. */
public abstract class Charset implements Comparable<Charset> {
    protected Charset(String name, String[] aliases) { Run.unsupported("a character set of one's own has no model"); }

    public static Charset $numbered(long number) { return (Charset) Values.shared("hushflow.CommonCharset", number); }
    public static Charset defaultCharset() { return $numbered(0); }

    public static Charset forName(String name) {
        if (name == null) throw new IllegalArgumentException("Null charset name");
        String key = Text.upper(name);
        if (key == "UTF-8" || key == "UTF8") return $numbered(0);
        if (key == "ISO-8859-1" || key == "LATIN1") return $numbered(1);
        if (key != "US-ASCII" && key != "ASCII") Run.unsupported("this character set has no model");
        return $numbered(2);
    }

    public static Charset $named(String name) throws UnsupportedEncodingException { return forName(name.$text()); }

    public String name() { return Unknown.text(Unknown.withObject(0, this)); }
    public final String toString() { return name(); }
    public final boolean equals(Object other) { return this == other; }
    public final int hashCode() { return name().hashCode(); }
    public final int compareTo(Charset other) { return name().compareToIgnoreCase(other.name()); }
}
