package java.lang;

import hushflow.*;

public final class StringBuilder extends AbstractStringBuilder implements java.io.Serializable,
        Comparable<StringBuilder>, CharSequence {
    public StringBuilder() {}
    public StringBuilder(int capacity) { $reserve(capacity); }
    public StringBuilder(String text) { $append(text.$text()); }
    public StringBuilder(CharSequence chars) { $reserve(Math.min(chars.length(), 0)); $appendAll(chars); }

    public StringBuilder append(boolean value) { $append(String.valueOf(value)); return this; }
    public StringBuilder append(char value) { $append(Text.charText(value)); return this; }
    public StringBuilder append(int value) { $append(Numbers.intText(value)); return this; }
    public StringBuilder append(long value) { $append(Numbers.longText(value)); return this; }
    public StringBuilder append(float value) { $append(Numbers.floatText(value)); return this; }
    public StringBuilder append(double value) { $append(Numbers.doubleText(value)); return this; }
    public StringBuilder append(Object value) { $append(Support.text(value)); return this; }
    public StringBuilder append(String value) { $append(Support.text(value)); return this; }
    public StringBuilder append(StringBuffer value) { $appendAll(value); return this; }
    public StringBuilder append(CharSequence value) { $appendAll(value); return this; }
    public StringBuilder append(CharSequence value, int start, int end) { $append(value, start, end); return this; }
    public StringBuilder append(char[] value) { return append(value, 0, value.length); }
    public StringBuilder append(char[] value, int offset, int count) { $append(value, offset, count); return this; }
    public StringBuilder appendCodePoint(int point) { return append(Character.toString(point)); }

    public StringBuilder insert(int offset, String value) { $insert(offset, Support.text(value)); return this; }
    public StringBuilder insert(int offset, boolean value) { return insert(offset, String.valueOf(value)); }
    public StringBuilder insert(int offset, char value) { return insert(offset, String.valueOf(value)); }
    public StringBuilder insert(int offset, int value) { return insert(offset, String.valueOf(value)); }
    public StringBuilder insert(int offset, long value) { return insert(offset, String.valueOf(value)); }
    public StringBuilder insert(int offset, float value) { return insert(offset, String.valueOf(value)); }
    public StringBuilder insert(int offset, double value) { return insert(offset, String.valueOf(value)); }

    public StringBuilder insert(int offset, char[] value) {
        return insert($checkOffset(offset), String.valueOf(value));
    }

    public StringBuilder insert(int offset, Object value) { return insert(offset, String.valueOf(value)); }
    public native StringBuilder insert(int offset, CharSequence value);

    public StringBuilder replace(int start, int end, String part) { $replace(start, end, part); return this; }
    public StringBuilder delete(int start, int end) { return replace(start, end, ""); }
    public StringBuilder deleteCharAt(int index) { $checkIndex(index); return delete(index, index + 1); }
    public StringBuilder reverse() { $reverse(); return this; }
    public int compareTo(StringBuilder other) { return Text.compare($text(), other.$text()); }
}
