package java.lang;

import hushflow.*;

public final class StringBuffer extends AbstractStringBuilder implements java.io.Serializable, Comparable<StringBuffer>,
        CharSequence {
    public StringBuffer() {}
    public StringBuffer(int capacity) { $reserve(capacity); }
    public StringBuffer(String text) { $append(text.$text()); }
    public StringBuffer(CharSequence chars) { Support.use(chars); $appendAll(chars); }

    public StringBuffer append(boolean value) { $append(String.valueOf(value)); return this; }
    public StringBuffer append(char value) { $append(Text.charText(value)); return this; }
    public StringBuffer append(int value) { $append(Numbers.intText(value)); return this; }
    public StringBuffer append(long value) { $append(Numbers.longText(value)); return this; }
    public StringBuffer append(float value) { $append(Numbers.floatText(value)); return this; }
    public StringBuffer append(double value) { $append(Numbers.doubleText(value)); return this; }
    public StringBuffer append(Object value) { $append(Support.text(value)); return this; }
    public StringBuffer append(String value) { $append(Support.text(value)); return this; }
    public StringBuffer append(StringBuffer value) { $appendAll(value); return this; }
    public StringBuffer append(CharSequence value) { $appendAll(value); return this; }
    public StringBuffer append(CharSequence value, int start, int end) { $append(value, start, end); return this; }
    public StringBuffer append(char[] value) { return append(value, 0, value.length); }
    public StringBuffer append(char[] value, int offset, int count) { $append(value, offset, count); return this; }
    public StringBuffer appendCodePoint(int point) { return append(Character.toString(point)); }

    public StringBuffer insert(int offset, String value) { $insert(offset, Support.text(value)); return this; }
    public StringBuffer insert(int offset, boolean value) { return insert(offset, String.valueOf(value)); }
    public StringBuffer insert(int offset, char value) { return insert(offset, String.valueOf(value)); }
    public StringBuffer insert(int offset, int value) { return insert(offset, String.valueOf(value)); }
    public StringBuffer insert(int offset, long value) { return insert(offset, String.valueOf(value)); }
    public StringBuffer insert(int offset, float value) { return insert(offset, String.valueOf(value)); }
    public StringBuffer insert(int offset, double value) { return insert(offset, String.valueOf(value)); }
    public StringBuffer insert(int offset, char[] value) { return insert(offset, String.valueOf(value)); }
    public StringBuffer insert(int offset, Object value) { return insert(offset, String.valueOf(value)); }
    public native StringBuffer insert(int offset, CharSequence value);

    public StringBuffer replace(int start, int end, String part) { $replace(start, end, part); return this; }
    public StringBuffer delete(int start, int end) { return replace(start, end, ""); }
    public StringBuffer deleteCharAt(int index) { $checkIndex(index); return delete(index, index + 1); }
    public StringBuffer reverse() { $reverse(); return this; }
    public int compareTo(StringBuffer other) { return Text.compare($text(), other.$text()); }
}
