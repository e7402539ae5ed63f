package hushflow.standins;

/** What the libraries of string helpers agree on. */
public final class Texts {
    public static boolean isEmpty(Object text) { return text == null || text instanceof CharSequence it && it.length() == 0; }
    public static boolean isNullOrEmpty(String text) { return isEmpty(text); }
    public static boolean isNotEmpty(CharSequence text) { return !isEmpty(text); }
    public static boolean hasLength(CharSequence text) { return !isEmpty(text); }
    public static boolean isBlank(CharSequence text) { return text == null || text.toString().isBlank(); }
    public static boolean isNotBlank(CharSequence text) { return !isBlank(text); }
    public static boolean hasText(CharSequence text) { return !isBlank(text); }
    public static int length(CharSequence text) { return text == null ? 0 : text.length(); }
    public static boolean equals(String a, String b) { return a == null ? b == null : a.equals(b); }
    public static boolean equalsIgnoreCase(String a, String b) { return a == null ? b == null : a.equalsIgnoreCase(b); }
    public static boolean contains(String text, String part) { return text != null && part != null && text.contains(part); }
    public static boolean startsWith(String text, String part) { return text != null && part != null && text.startsWith(part); }
    public static boolean endsWith(String text, String part) { return text != null && part != null && text.endsWith(part); }
    public static String trim(String text) { return text == null ? null : text.trim(); }
    public static String trimToEmpty(String text) { return nullToEmpty(trim(text)); }
    public static String trimToNull(String text) { return emptyToNull(trim(text)); }
    public static String nullToEmpty(String text) { return text == null ? "" : text; }
    public static String emptyToNull(String text) { return isEmpty(text) ? null : text; }
    public static String defaultString(String text) { return nullToEmpty(text); }
    public static String defaultString(String text, String otherwise) { return text == null ? otherwise : text; }
    public static String defaultIfEmpty(String text, String otherwise) { return isEmpty(text) ? otherwise : text; }
    public static String defaultIfBlank(String text, String otherwise) { return isBlank(text) ? otherwise : text; }
    public static String lowerCase(String text) { return text == null ? null : text.toLowerCase(); }
    public static String upperCase(String text) { return text == null ? null : text.toUpperCase(); }
    public static String repeat(String text, int count) { return text == null ? null : text.repeat(Math.max(count, 0)); }
    public static String join(Iterable<?> parts, String between) { return Joining.on(between).join(parts); }

    public static boolean containsIgnoreCase(String text, String part) { return contains(lowerCase(text), lowerCase(part)); }

    public static boolean isAnyBlank(CharSequence... texts) {
        for (CharSequence text : texts) if (isBlank(text)) return true;
        return false;
    }

    public static boolean isNoneBlank(CharSequence... texts) { return !isAnyBlank(texts); }

    public static String left(String text, int count) {
        return length(text) <= count ? text : text.substring(0, Math.max(count, 0));
    }

    public static String right(String text, int count) {
        return length(text) <= count ? text : text.substring(text.length() - Math.max(count, 0));
    }

    public static String abbreviate(String text, int width) {
        Checks.isTrue(isEmpty(text) || width >= 4);
        return length(text) <= width ? text : text.substring(0, width - 3) + "...";
    }
}
