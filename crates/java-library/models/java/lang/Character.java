package java.lang;

import hushflow.*;

/** ASCII is spelt out, so that a solver can reason about it. */
public final class Character implements java.io.Serializable, Comparable<Character>, java.lang.constant.Constable {
    public static final char MIN_VALUE = 0;
    public static final char MAX_VALUE = 0xffff;
    public static final int MIN_RADIX = 2;
    public static final int MAX_RADIX = 36;
    public static final int MAX_CODE_POINT = 0x10ffff;
    public static final int SIZE = 16;
    public static final int BYTES = 2;

    private Character() {}

    public static Character $new(char value) { return (Character) Values.fresh("java.lang.Character", value); }
    public static Character valueOf(char value) { return value <= 127 ? shared(value) : $new(value); }
    private static Character shared(char value) { return (Character) Values.shared("java.lang.Character", value); }

    public Object $slot() { return shared(charValue()); }
    public char charValue() { return (char) Values.bits(this); }
    public String toString() { return toString(charValue()); }
    public int hashCode() { return charValue(); }
    public int compareTo(Character other) { return charValue() - other.charValue(); }

    public boolean equals(Object other) {
        return other instanceof Character && charValue() == ((Character) other).charValue();
    }

    public static int hashCode(char value) { return value; }
    public static int compare(char a, char b) { return a - b; }
    public static String toString(char value) { return String.valueOf(value); }

    public static String toString(int point) {
        if (!isValidCodePoint(point)) throw new IllegalArgumentException(Support.message("code point", point, 0));
        return Text.fresh(Support.ofPoint(point));
    }

    private static boolean within(int point, int first, int last) { return point >= first && point <= last; }
    private static boolean isAscii(int point) { return within(point, 0, 127); }

    public static boolean isDigit(int point) { return isAscii(point) ? within(point, '0', '9') : Text.isDigit(point); }

    public static boolean isUpperCase(int point) {
        return isAscii(point) ? within(point, 'A', 'Z') : Text.isUpper(point);
    }

    public static boolean isLowerCase(int point) {
        return isAscii(point) ? within(point, 'a', 'z') : Text.isLower(point);
    }

    public static boolean isLetter(int point) {
        return isAscii(point) ? within(point | 32, 'a', 'z') : Text.isLetter(point);
    }

    public static boolean isLetterOrDigit(int point) { return isLetter(point) || isDigit(point); }
    public static boolean isISOControl(int point) { return within(point, 0, 0x1f) || within(point, 0x7f, 0x9f); }

    public static boolean isWhitespace(int point) {
        return isAscii(point) ? within(point, 9, 13) || within(point, 28, 32) : Text.isWhitespace(point);
    }

    public static int toUpperCase(int point) {
        return !isAscii(point) ? Text.upperChar(point) : within(point, 'a', 'z') ? point - 32 : point;
    }

    public static int toLowerCase(int point) {
        return !isAscii(point) ? Text.lowerChar(point) : within(point, 'A', 'Z') ? point + 32 : point;
    }

    public static int digit(int point, int radix) {
        int value = !isAscii(point) ? Text.digitValue(point) : isDigit(point) ? point - '0'
                : isLetter(point) ? (point | 32) - 'a' + 10 : -1;
        return within(radix, 2, 36) && value < radix ? value : -1;
    }

    public static int getNumericValue(int point) {
        return isAscii(point) ? digit(point, 36) : (int) Unknown.with(Unknown.of("getNumericValue"), point);
    }

    public static char forDigit(int digit, int radix) {
        if (!within(radix, 2, 36) || !within(digit, 0, radix - 1)) return 0;
        return (char) (digit < 10 ? '0' + digit : 'a' + digit - 10);
    }

    public static boolean isDigit(char unit) { return isDigit((int) unit); }
    public static boolean isUpperCase(char unit) { return isUpperCase((int) unit); }
    public static boolean isLowerCase(char unit) { return isLowerCase((int) unit); }
    public static boolean isLetter(char unit) { return isLetter((int) unit); }
    public static boolean isLetterOrDigit(char unit) { return isLetterOrDigit((int) unit); }
    public static boolean isISOControl(char unit) { return isISOControl((int) unit); }
    public static boolean isWhitespace(char unit) { return isWhitespace((int) unit); }
    public static char toUpperCase(char unit) { return (char) toUpperCase((int) unit); }
    public static char toLowerCase(char unit) { return (char) toLowerCase((int) unit); }
    public static int digit(char unit, int radix) { return digit((int) unit, radix); }
    public static int getNumericValue(char unit) { return getNumericValue((int) unit); }

    public static boolean isValidCodePoint(int point) { return within(point, 0, MAX_CODE_POINT); }
    public static boolean isBmpCodePoint(int point) { return within(point, 0, 0xffff); }
    public static boolean isSurrogate(char unit) { return within(unit, 0xd800, 0xdfff); }
    public static boolean isHighSurrogate(char unit) { return within(unit, 0xd800, 0xdbff); }
    public static boolean isLowSurrogate(char unit) { return within(unit, 0xdc00, 0xdfff); }
    public static int charCount(int point) { return point > 0xffff ? 2 : 1; }
    public static char highSurrogate(int point) { return (char) (0xd7c0 + (point >>> 10)); }
    public static char lowSurrogate(int point) { return (char) (0xdc00 | point & 0x3ff); }
    public static int toCodePoint(char high, char low) { return (high - 0xd7c0 << 10) + low - 0xdc00; }
}
