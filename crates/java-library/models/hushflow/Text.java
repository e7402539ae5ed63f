package hushflow;

/**
 * Functions of the content of strings. They never throw: null reads as empty, and the caller checks
 * bounds. A result is the interned string, except that of {@link #fresh}. A string of bytes has one
 * character for each.
 */
public final class Text {
    private Text() {}

    public static native String shared(String text);

    public static native String fresh(String text);

    public static native boolean same(String a, String b);

    public static native int length(String text);

    public static native String concat(String a, String b);

    public static native String charText(int unit);

    public static native int charAt(String text, int index);

    public static native String slice(String text, int from, int to);

    public static native int indexOf(String text, String part, int from);

    public static native int lastIndexOf(String text, String part, int from);

    public static native boolean startsWith(String text, String part, int from);

    public static native boolean endsWith(String text, String part);

    /** The end of the run of characters that are all among these, or all not. */
    public static native int skip(String text, int from, String characters, boolean among);

    public static native int compare(String a, String b);

    /** Compares with no regard to case. */
    public static native int compareFolded(String a, String b);

    public static native int hash(String text);

    public static native String trim(String text);

    public static native String stripLeading(String text);

    public static native String stripTrailing(String text);

    public static native String replace(String text, String old, String replacement);

    public static native String repeat(String text, int count);

    public static native String reverse(String text);

    public static native String upper(String text);

    public static native String lower(String text);

    public static native boolean isLetter(int point);

    public static native boolean isDigit(int point);

    public static native boolean isUpper(int point);

    public static native boolean isLower(int point);

    public static native boolean isWhitespace(int point);

    /** From 0 to 35, or -1. */
    public static native int digitValue(int point);

    public static native int upperChar(int point);

    public static native int lowerChar(int point);

    public static native boolean isPattern(String pattern);

    public static native boolean matches(String text, String pattern);

    /** Of the first match at or after an index, or -1. */
    public static native int matchStart(String text, String pattern, int from);

    public static native int matchEnd(String text, String pattern, int from);

    public static native int groupCount(String pattern);

    /** Of a group in the first match at or after an index, or in the match of the whole text if that is -1. */
    public static native int groupStart(String text, String pattern, int from, int group);

    public static native int groupEnd(String text, String pattern, int from, int group);

    /** Zero if the replacement is good, 1 if it is malformed, and 2 if it names a group that the pattern lacks. */
    public static native int replacementFault(String pattern, String by);

    public static native String replaceMatches(String text, String pattern, String by, boolean all);

    public static native String encode(String text, String charset);

    public static native String decode(String bytes, String charset);

    public static native String toBase64(String bytes, boolean url, boolean padded);

    public static native boolean isBase64(String text, boolean url);

    public static native String fromBase64(String text, boolean url);

    public static native String urlEscape(String text, String charset);

    public static native boolean isUrlEscaped(String text);

    public static native String urlUnescape(String text, String charset);

    /** With {@code isGson}, also what is special in HTML or ends a line of JavaScript. */
    public static native String jsonEscape(String text, boolean isGson);

    public static native String digest(String algorithm, String bytes);
}
