package java.util.regex;

import hushflow.*;

/** Patterns with no flags. */
public final class Pattern implements java.io.Serializable {
    private final String regex;

    private Pattern(String regex) { this.regex = Patterns.checked(regex); }

    public static Pattern compile(String regex) { return new Pattern(regex); }
    public static boolean matches(String regex, CharSequence text) { return compile(regex).matcher(text).matches(); }

    public String pattern() { return regex; }
    public String toString() { return regex; }
    public Matcher matcher(CharSequence text) { return new Matcher(regex, text); }
    public String[] split(CharSequence text) { return split(text, 0); }

    public String[] split(CharSequence text, int limit) {
        Run.skipsOverride(text, "charAt");
        return Patterns.split(text.toString(), regex, limit);
    }
}
