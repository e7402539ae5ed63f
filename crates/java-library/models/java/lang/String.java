package java.lang;

import hushflow.*;
import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;
import java.util.Locale;

/** The content is an attribute of the object. Which results are new objects follows Java 17. */
public final class String implements java.io.Serializable, Comparable<String>, CharSequence,
        java.lang.constant.Constable, java.lang.constant.ConstantDesc {
    private String() {}

    public static String $new() { return Text.fresh(""); }
    public static String $new(String original) { return Text.fresh(original.$text()); }
    public static String $new(StringBuilder builder) { return Text.fresh(builder.$text()); }
    public static String $new(StringBuffer buffer) { return Text.fresh(buffer.$text()); }
    public static String $new(char[] chars) { return $new(chars, 0, chars.length); }
    public static String $new(byte[] bytes) { return $new(bytes, 0, bytes.length); }
    public static String $new(byte[] bytes, Charset charset) { return $new(bytes, 0, bytes.length, charset); }

    public static String $new(char[] chars, int offset, int count) {
        checkPart(offset, count, chars.length);
        return Text.fresh(Support.ofChars(chars, offset, offset + count));
    }

    public static String $new(byte[] bytes, String charset) throws UnsupportedEncodingException {
        return $new(bytes, 0, bytes.length, charset);
    }

    public static String $new(byte[] bytes, int offset, int count) {
        return $new(bytes, offset, count, Charset.defaultCharset());
    }

    public static String $new(byte[] bytes, int offset, int count, String charset)
            throws UnsupportedEncodingException {
        return $new(bytes, offset, count, Charset.$named(charset));
    }

    public static String $new(byte[] bytes, int offset, int count, Charset charset) {
        String name = charset.name();
        checkPart(offset, count, bytes.length);
        return Text.fresh(Text.decode(Support.ofBytes(bytes, offset, offset + count), name));
    }

    private static void checkPart(int offset, int count, int length) {
        if (!Support.outside(offset, count, length)) return;
        throw new StringIndexOutOfBoundsException("offset " + offset + ", count " + count + ", length " + length);
    }

    static void checkRange(int begin, int end, int length) {
        // The prover adds the lengths of joined strings. A sum that wraps around is above any index.
        if (begin >= 0 && begin <= end && (end <= length || length < 0)) return;
        throw new StringIndexOutOfBoundsException("begin " + begin + ", end " + end + ", length " + length);
    }

    /** This string. The call throws if it is null, which the primitives never do. */
    public String $text() { return this; }

    public Object $slot() { return Text.shared(this); }

    /** The result of a method that gives this very string where it changes nothing. */
    public String $changedTo(String text) { return Text.same(this, text) ? this : Text.fresh(text); }

    /** The result of a method that also gives the literal for an empty string. */
    private String cutTo(String text) { return Text.same(this, text) ? this : $part(text); }

    public static String $part(String text) { return Text.same(text, "") ? "" : Text.fresh(text); }

    public int length() { return Text.length(this); }
    public boolean isEmpty() { return Text.length(this) == 0; }
    public boolean isBlank() { return Text.same(Text.stripLeading(this), ""); }
    public int hashCode() { return Text.hash(this); }
    public String toString() { return this; }
    public String intern() { return Identity.intern(this); }

    public char charAt(int index) {
        if (index >= 0 && index < length()) return (char) Text.charAt(this, index);
        long shown = Unknown.withText(index, this);
        throw new StringIndexOutOfBoundsException(Support.wording(shown));
    }

    public int codePointAt(int index) {
        char high = charAt(index);
        if (!Character.isHighSurrogate(high) || index + 1 == length()) return high;
        char low = charAt(index + 1);
        return Character.isLowSurrogate(low) ? Character.toCodePoint(high, low) : high;
    }

    public boolean equals(Object other) { return other instanceof String && Text.same(this, (String) other); }
    public boolean equalsIgnoreCase(String other) { return other != null && Text.compareFolded(this, other) == 0; }
    public int compareTo(String other) { return Text.compare(this, other.$text()); }
    public int compareToIgnoreCase(String other) { return Text.compareFolded(this, other.$text()); }

    public boolean contentEquals(StringBuffer other) { return Text.same(this, other.$text()); }

    public boolean contentEquals(CharSequence other) {
        if (other instanceof AbstractStringBuilder) return Text.same(this, ((AbstractStringBuilder) other).$text());
        if (other instanceof String) return equals(other);
        if (other.length() != length()) return false;
        for (int i = 0; i < length(); i++) {
            if (other.charAt(i) != charAt(i)) return false;
        }
        return true;
    }

    public boolean startsWith(String prefix) { return startsWith(prefix, 0); }

    public boolean startsWith(String prefix, int from) {
        return from >= 0 && Text.startsWith(this, prefix.$text(), from);
    }

    public boolean endsWith(String suffix) { return Text.endsWith(this, suffix.$text()); }
    public boolean contains(CharSequence part) { return indexOf(part.toString()) >= 0; }
    public int indexOf(String part) { return indexOf(part, 0); }
    public int indexOf(int point) { return indexOf(point, 0); }
    public int lastIndexOf(String part) { return lastIndexOf(part, length()); }
    public int lastIndexOf(int point) { return lastIndexOf(point, length()); }
    public int indexOf(String part, int from) { return found(Text.indexOf(this, part.$text(), from), part); }
    public int lastIndexOf(String part, int from) { return found(Text.lastIndexOf(this, part.$text(), from), part); }

    public int indexOf(int point, int from) {
        return point >= 0 && point <= 0x10ffff ? indexOf(Support.ofPoint(point), from) : -1;
    }

    public int lastIndexOf(int point, int from) {
        return point >= 0 && point <= 0x10ffff ? lastIndexOf(Support.ofPoint(point), from) : -1;
    }

    private int found(int index, String part) {
        Run.assume(index == -1 || index >= 0 && index <= length() - Text.length(part));
        return index;
    }

    public String substring(int begin) { return substring(begin, length()); }
    public CharSequence subSequence(int begin, int end) { return substring(begin, end); }

    public String substring(int begin, int end) {
        checkRange(begin, end, length());
        if (begin == 0 && end == length()) return this;
        if (begin == end) return "";
        String part = Text.slice(this, begin, end);
        Run.assume(Text.length(part) == end - begin);
        return Text.fresh(part);
    }

    public String concat(String other) { return other.isEmpty() ? this : Text.fresh(Text.concat(this, other)); }
    public String trim() { return cutTo(Text.trim(this)); }
    public String strip() { return isEmpty() ? "" : cutTo(Text.stripLeading(Text.stripTrailing(this))); }
    public String stripLeading() { return cutTo(Text.stripLeading(this)); }
    public String stripTrailing() { return cutTo(Text.stripTrailing(this)); }
    public String toLowerCase() { return $changedTo(Text.lower(this)); }
    public String toUpperCase() { return $changedTo(Text.upper(this)); }
    public String toLowerCase(Locale locale) { return $changedTo(locale.$cased(Text.lower(this), this)); }
    public String toUpperCase(Locale locale) { return $changedTo(locale.$cased(Text.upper(this), this)); }

    public String repeat(int count) {
        if (count < 0) throw new IllegalArgumentException("count is negative: " + count);
        return count == 1 ? this : $part(Text.repeat(this, count));
    }

    public String replace(char old, char replacement) {
        return $changedTo(Text.replace(this, Text.charText(old), Text.charText(replacement)));
    }

    public String replace(CharSequence target, CharSequence replacement) {
        String old = target.toString();
        String by = replacement.toString();
        if (old.length() == 1 & by.length() == 1) return $changedTo(Text.replace(this, old, by));
        return indexOf(old) < 0 ? this : $part(Text.replace(this, old, by));
    }

    public boolean matches(String regex) { return Text.matches(this, Patterns.checked(regex)); }

    public String replaceAll(String regex, String by) {
        return Patterns.replace(this, Patterns.checked(regex), by, true);
    }

    public String replaceFirst(String regex, String by) {
        return Patterns.replace(this, Patterns.checked(regex), by, false);
    }

    public String[] split(String regex) { return split(regex, 0); }
    public String[] split(String regex, int limit) { return Patterns.split(this, Patterns.checked(regex), limit); }

    public char[] toCharArray() {
        char[] chars = new char[length()];
        for (int i = 0; i < chars.length; i++) chars[i] = (char) Text.charAt(this, i);
        return chars;
    }

    public void getChars(int begin, int end, char[] target, int offset) {
        checkRange(begin, end, length());
        checkPart(offset, end - begin, target.length);
        for (int i = begin; i < end; i++) target[offset + i - begin] = (char) Text.charAt(this, i);
    }

    public byte[] getBytes() { return getBytes(Charset.defaultCharset()); }
    public byte[] getBytes(Charset charset) { return Support.toBytes(Text.encode(this, charset.name())); }

    public byte[] getBytes(String charset) throws UnsupportedEncodingException {
        return getBytes(Charset.$named(charset));
    }

    public java.util.stream.IntStream chars() {
        int[] units = new int[length()];
        for (int i = 0; i < units.length; i++) units[i] = Text.charAt(this, i);
        return java.util.stream.IntStream.of(units);
    }

    public java.util.stream.Stream<String> lines() {
        java.util.List<String> lines = new java.util.ArrayList<>();
        for (int at = 0, end; at < length(); at = end + (Text.startsWith(this, "\r\n", end) ? 2 : 1)) {
            end = Text.skip(this, at, "\r\n", false);
            lines.add($part(Text.slice(this, at, end)));
        }
        return lines.stream().filter(line -> true);
    }

    public native java.util.stream.IntStream codePoints();

    public static String valueOf(Object value) { return value == null ? "null" : value.toString(); }
    public static String valueOf(boolean value) { return value ? "true" : "false"; }
    public static String valueOf(char value) { return Text.fresh(Text.charText(value)); }
    public static String valueOf(int value) { return Text.fresh(Numbers.intText(value)); }
    public static String valueOf(long value) { return Text.fresh(Numbers.longText(value)); }
    public static String valueOf(float value) { return Float.toString(value); }
    public static String valueOf(double value) { return Double.toString(value); }
    public static String valueOf(char[] chars) { return $new(chars); }
    public static String valueOf(char[] chars, int offset, int count) { return $new(chars, offset, count); }
    public static String copyValueOf(char[] chars) { return $new(chars); }

    public static String format(String format, Object... arguments) {
        return $part(Formats.format(null, format, arguments));
    }

    public String formatted(Object... arguments) { return format(this, arguments); }

    public static String format(Locale locale, String format, Object... arguments) {
        return $part(Formats.format(locale, format, arguments));
    }

    public static String join(CharSequence delimiter, CharSequence... parts) {
        String between = delimiter.toString().$text();
        String text = "";
        for (int i = 0; i < parts.length; i++) text = Support.join(text, i == 0 ? "" : between, Support.text(parts[i]));
        return Text.fresh(text);
    }

    public static String join(CharSequence delimiter, Iterable<? extends CharSequence> parts) {
        java.util.Objects.requireNonNull(delimiter);
        java.util.Objects.requireNonNull(parts);
        java.util.StringJoiner joiner = new java.util.StringJoiner(delimiter);
        for (CharSequence part : parts) joiner.add(part);
        return Text.fresh(joiner.toString());
    }
}
