package java.text;

import hushflow.*;

/** Patterns of plain text, doubled quotes and arguments such as <code>{0}</code>. All else gets the default. */
public class MessageFormat extends Format {
    private MessageFormat() {}

    public static String format(String pattern, Object... arguments) {
        if (!Text.matches(pattern.$text(), "(?:[^'{]|''|\\{[0-9]\\})*")) return formatAny(pattern, arguments);
        String text = "";
        int done = 0;
        for (int at; (at = Text.indexOf(pattern, "{", done)) >= 0; done = at + 3) {
            int number = Text.charAt(pattern, at + 1) - '0';
            boolean isGiven = arguments != null && number >= 0 && number < arguments.length;
            text = Support.join(text, plain(pattern, done, at), isGiven
                    ? shown(arguments[number]) : Text.slice(pattern, at, at + 3));
        }
        return String.$part(Text.concat(text, plain(pattern, done, pattern.length())));
    }

    private static String plain(String pattern, int from, int to) {
        return Text.replace(Text.slice(pattern, from, to), "''", "'");
    }

    private static String shown(Object argument) {
        if (argument instanceof Integer || argument instanceof Long) {
            long number = ((Number) argument).longValue();
            String backwards = Text.replaceMatches(Text.reverse(Numbers.longText(number)), "[0-9]{3}", "$0,", true);
            return Text.reverse(Text.replaceMatches(backwards, ",(-?)$", "$1", false));
        }
        boolean isLocalised = argument instanceof Number || argument instanceof java.util.Date;
        return isLocalised ? formatAny("{0}", new Object[] {argument}) : Support.text(argument);
    }

    private static native String formatAny(String pattern, Object[] arguments);

    public native boolean equals(Object other);
    public native int hashCode();
    public native Object clone();
}
