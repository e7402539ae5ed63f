package hushflow;

/** What String and Pattern do with a regular expression. */
public final class Patterns {
    private Patterns() {}

    public static String checked(String regex) {
        if (Text.isPattern(regex.$text())) return regex;
        throw new java.util.regex.PatternSyntaxException(Support.wording(Unknown.withText(0, regex)), regex, -1);
    }

    public static String replace(String text, String regex, String by, boolean all) {
        if (!all) java.util.Objects.requireNonNull(by, "replacement");
        if (Text.matchStart(text, regex, 0) < 0) return text;
        if (by.indexOf('$') >= 0 || by.indexOf('\\') >= 0) {
            int fault = Text.replacementFault(regex, by);
            long shown = Unknown.withText(Unknown.withText(Unknown.of("replacement"), regex), by);
            if (fault == 1) throw new IllegalArgumentException(Support.anyWording(shown));
            if (fault == 2) throw new IndexOutOfBoundsException(Support.wording(shown));
        }
        return String.$part(Text.replaceMatches(text, regex, by, all));
    }

    public static String[] split(String text, String regex, int limit) {
        Object parts = new Object();
        int count = 0;
        int kept = 0;
        int done = 0;
        int start = Text.matchStart(text, regex, 0);
        while (start >= 0 && (limit <= 0 || count < limit - 1)) {
            int end = Text.matchEnd(text, regex, start);
            if (end > 0) {
                Cells.setItem(parts, count++, Text.slice(text, done, start));
                if (start > done) kept = count;
                done = end;
            }
            start = Text.matchStart(text, regex, end == start ? end + 1 : end);
        }
        if (done == 0) return new String[] {text};
        Cells.setItem(parts, count++, Text.slice(text, done, text.length()));
        String[] result = new String[limit != 0 || done < text.length() ? count : kept];
        for (int i = 0; i < result.length; i++) {
            String part = (String) Cells.item(parts, i);
            result[i] = Text.same(part, text) ? text : String.$part(part);
        }
        return result;
    }
}
