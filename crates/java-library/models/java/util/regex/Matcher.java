package java.util.regex;

import hushflow.*;

/** Whole matches are modelled. Groups are unknown functions of the pattern, the text and the place. */
public final class Matcher implements MatchResult {
    private final String regex;
    private final CharSequence text;
    private int start = -1;
    private int end;
    private int from;

    Matcher(String regex, CharSequence text) {
        Support.use(text);
        this.regex = regex;
        this.text = text;
    }

    public boolean matches() {
        if (Text.matches(text.toString(), regex)) return found(0, text.length());
        start = -1;
        from = end;
        return false;
    }

    public boolean find() {
        int at = Text.matchStart(text.toString(), regex, from);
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
        if (start < 0) throw new IllegalStateException(otherwise);
        return index;
    }

    public int start() { return matched(start, "No match available"); }
    public int end() { return matched(end, "No match available"); }
    public String group() { return text.toString().substring(matched(start, "No match found"), end); }

    public String group(int number) {
        String whole = group();
        if (number == 0) return whole;
        long key = Unknown.with(Unknown.withText(Unknown.withText(number, regex), text.toString()),
                (long) start << 32 | end);
        if (Unknown.with(Unknown.withText(0, regex), number) == 0) {
            throw new IndexOutOfBoundsException("No group " + number);
        }
        return key == 0 ? null : Text.fresh(Unknown.text(key));
    }

    public String replaceAll(String by) {
        start = -1;
        from = text.length() + 1;
        return Patterns.replace(text.toString(), regex, by, true);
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
