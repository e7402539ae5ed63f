package java.util.regex;

import hushflow.*;

public final class Matcher implements MatchResult {
    private final String regex;
    private final CharSequence text;
    private int start = -1;
    private int end;
    private int from;

    /** Where the search for the present match began, or -1 if it is that of the whole text. */
    private int origin;

    private boolean isSpent;
    private boolean isPastEnd;

    Matcher(String regex, CharSequence text) {
        Support.use(text);
        Run.skipsOverride(text, "charAt");
        this.regex = regex;
        this.text = text;
    }

    public boolean matches() {
        checkUsable();
        isPastEnd = false;
        origin = -1;
        if (Text.matches(text.toString(), regex)) return found(0, text.length());
        start = -1;
        from = end;
        return false;
    }

    public boolean find() {
        checkUsable();
        if (from > text.length()) {
            // The real one keeps the bounds of the last match then, but not its groups.
            isPastEnd = true;
            return false;
        }
        int at = Text.matchStart(text.toString(), regex, from);
        origin = from;
        start = -1;
        return at >= 0 && found(at, Text.matchEnd(text.toString(), regex, at));
    }

    private boolean found(int start, int end) {
        this.start = start;
        this.end = end;
        from = start == end ? end + 1 : end;
        return true;
    }

    private int matched(int index, String otherwise) {
        checkUsable();
        if (isPastEnd) Run.unsupported("the bounds of a Matcher that has passed its text's end have no model");
        if (start < 0) throw new IllegalStateException(otherwise);
        return index;
    }

    public int start() { return matched(start, "No match available"); }
    public int end() { return matched(end, "No match available"); }
    public String group() { return text.toString().substring(matched(start, "No match found"), end); }

    public String group(int number) {
        String whole = group();
        if (number == 0) return whole;
        if (number < 0 || number > groupCount()) throw new IndexOutOfBoundsException("No group " + number);
        int first = Text.groupStart(text.toString(), regex, origin, number);
        if (first < 0) return null;
        int last = Text.groupEnd(text.toString(), regex, origin, number);
        Run.assume(first <= last && last <= text.length());
        return text.toString().substring(first, last);
    }

    public int groupCount() { return Text.groupCount(regex); }
    public String replaceFirst(String by) { return replaced(by, false); }
    public String replaceAll(String by) { return replaced(by, true); }
    public native String replaceFirst(java.util.function.Function<MatchResult, String> by);
    public native String replaceAll(java.util.function.Function<MatchResult, String> by);

    private String replaced(String by, boolean all) {
        isSpent = true;
        return Patterns.replace(text.toString(), regex, by, all);
    }

    private void checkUsable() {
        if (isSpent) Run.unsupported("the state of a Matcher after a replacement has no model");
    }

    // These change what later matches mean.

    public Matcher region(int start, int end) { return refused(); }
    public Matcher usePattern(Pattern pattern) { return refused(); }

    private Matcher refused() {
        Run.unsupported("this method of Matcher has no model");
        return this;
    }

    public native String toString();
}
