package hushflow;

import java.util.Locale;

/** The common part of {@code java.util.Formatter}: %s, %d, %x, %f, %b, %c, %n and %%. */
public final class Formats {
    private Formats() {}

    public static String format(Locale locale, String format, Object[] arguments) {
        String text = "";
        for (int at = 0, used = 0, end; at < format.length(); at = end) {
            end = end(format, at);
            String piece = Text.slice(format, at, end);
            text = Text.concat(text, shown(locale, piece, arguments, used));
            used += taken(piece);
        }
        return text;
    }

    /** The end of the piece that starts here: of one specifier, or of the plain text before the next. */
    public static int end(String format, int at) {
        if (!Text.startsWith(format, "%", at)) return Text.skip(format, at, "%", false);
        return Math.min(Text.matchEnd(format, "[-0,]*[0-9]*(\\.[0-9]+)?", at + 1) + 1, Text.length(format));
    }

    /** How many arguments a piece takes. */
    public static int taken(String piece) {
        return !Text.startsWith(piece, "%", 0) || Text.same(piece, "%n") || Text.same(piece, "%%") ? 0 : 1;
    }

    /** The text of a piece, after those that have used this many arguments. */
    public static String shown(Locale locale, String piece, Object[] arguments, int used) {
        if (!Text.startsWith(piece, "%", 0)) return piece;
        if (!Text.matches(piece, KNOWN)) Run.unsupported("this format has no model");
        if (taken(piece) == 0) return Text.same(piece, "%n") ? "\n" : "%";
        if (arguments != null && used >= arguments.length) throw new java.util.MissingFormatArgumentException(piece);
        int flagsEnd = Text.matchEnd(piece, "[-0,]*", 1);
        int widthEnd = Text.matchEnd(piece, "[0-9]*", flagsEnd);
        int end = Text.length(piece) - 1;
        int conversion = Text.charAt(piece, end);
        String flags = Text.slice(piece, 1, flagsEnd);
        int places = end == widthEnd ? 6 : number(piece, widthEnd + 1, end);
        String text = convert(arguments == null ? null : arguments[used], conversion, places);
        if (Text.endsWith(flags, ",") || Text.startsWith(flags, ",", 0)) text = Numbers.groupedText(text);
        if (conversion == 'X') text = Text.upper(text);
        if (widthEnd > flagsEnd) text = pad(text, flags, number(piece, flagsEnd, widthEnd));
        if (locale == null || locale.$isEnglish()) return text;
        return Unknown.text(Unknown.withText(Unknown.withText(0, locale.toString()), text));
    }

    private static final String KNOWN = "%([n%]|(-?[1-9]\\d?)?[sbc]|([-0]?[1-9]\\d?)?[xX]"
            + "|,?([-0]?[1-9]\\d?)?(d|f|\\.\\d\\d?f))";

    private static int number(String format, int from, int to) {
        return (int) Numbers.parseLong(Text.slice(format, from, to), 10);
    }

    private static String convert(Object argument, int conversion, int places) {
        if (conversion == 'b') {
            return String.valueOf(argument instanceof Boolean ? ((Boolean) argument).booleanValue() : argument != null);
        }
        if (conversion == 's' && argument instanceof java.util.Formattable) return formatted(argument, places);
        if (conversion == 's') return Support.text(argument);
        if (argument == null) return conversion == 'f' && places < 4 ? Text.slice("null", 0, places) : "null";
        if (conversion == 'f') {
            if (argument instanceof Double) return Numbers.fixedText(((Double) argument).doubleValue(), places);
            if (argument instanceof Float) return Numbers.fixedText(((Float) argument).doubleValue(), places);
        } else if (conversion == 'c') {
            if (argument instanceof Character) return argument.toString();
        } else {
            int width = argument instanceof Byte ? 8 : argument instanceof Short ? 16
                    : argument instanceof Integer ? 32 : argument instanceof Long ? 64 : 0;
            if (width > 0) {
                long value = ((Number) argument).longValue();
                return conversion == 'd' ? Numbers.longText(value)
                        : Numbers.unsignedText(value & -1L >>> 64 - width, 16);
            }
            if (argument instanceof java.math.BigInteger) {
                Run.skipsOverride(argument, "abs");
                Run.skipsOverride(argument, "signum");
                Run.skipsOverride(argument, "toString");
                return Big.bigText((java.math.BigInteger) argument, conversion == 'd' ? 10 : 16);
            }
        }
        Run.unsupported("formatting an argument of this class has no model");
        return "";
    }

    /** Such an object writes to a Formatter, which has no model. */
    private static native String formatted(Object argument, int places);

    private static String pad(String part, String flags, int width) {
        int missing = Math.max(0, width - Text.length(part));
        if (Text.endsWith(flags, "-")) return Text.concat(part, Text.repeat(" ", missing));
        if (!Text.endsWith(flags, "0") || Text.matches(part, "n?u?l?l?|NULL|NaN|-?Infinity")) {
            return Text.concat(Text.repeat(" ", missing), part);
        }
        int sign = Text.startsWith(part, "-", 0) ? 1 : 0;
        return Support.join(Text.slice(part, 0, sign), Text.repeat("0", missing),
                Text.slice(part, sign, Text.length(part)));
    }
}
