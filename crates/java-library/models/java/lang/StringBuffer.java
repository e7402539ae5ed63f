package java.lang;

import hushflow.*;

public final class StringBuffer extends AbstractStringBuilder implements java.io.Serializable, Comparable<StringBuffer>,
        CharSequence {
    /** Only the first text after a change can be the literal. Later ones are copies of it. */
    private boolean isShown;

    public StringBuffer() {}
    public StringBuffer(int capacity) { $reserve(capacity); }
    public StringBuffer(String text) { $append(text.$text()); }
    public StringBuffer(CharSequence chars) { $reserve(Math.min(chars.length(), 0)); $appendAll(chars); }

    public StringBuffer append(boolean value) { changed().$append(String.valueOf(value)); return this; }
    public StringBuffer append(char value) { changed().$append(Text.charText(value)); return this; }
    public StringBuffer append(int value) { changed().$append(Numbers.intText(value)); return this; }
    public StringBuffer append(long value) { changed().$append(Numbers.longText(value)); return this; }
    public StringBuffer append(float value) { changed().$append(Numbers.floatText(value)); return this; }
    public StringBuffer append(double value) { changed().$append(Numbers.doubleText(value)); return this; }
    public StringBuffer append(Object value) { changed().$append(Support.text(value)); return this; }
    public StringBuffer append(String value) { changed().$append(Support.text(value)); return this; }
    public StringBuffer append(StringBuffer value) { changed().$appendAll(value); return this; }
    public StringBuffer append(CharSequence value) { changed().$appendAll(value); return this; }

    public StringBuffer append(CharSequence value, int start, int end) {
        changed().$append(value, start, end);
        return this;
    }

    public StringBuffer append(char[] value) { return append(value, 0, value.length); }

    public StringBuffer append(char[] value, int offset, int count) {
        changed().$append(value, offset, count);
        return this;
    }

    public StringBuffer appendCodePoint(int point) { return append(Character.toString(point)); }

    public StringBuffer insert(int offset, String value) {
        changed().$insert(offset, Support.text(value));
        return this;
    }

    public StringBuffer insert(int offset, boolean value) { return insert(offset, String.valueOf(value)); }
    public StringBuffer insert(int offset, char value) { return insert(offset, String.valueOf(value)); }
    public StringBuffer insert(int offset, int value) { return insert(offset, String.valueOf(value)); }
    public StringBuffer insert(int offset, long value) { return insert(offset, String.valueOf(value)); }
    public StringBuffer insert(int offset, float value) { return insert(offset, String.valueOf(value)); }
    public StringBuffer insert(int offset, double value) { return insert(offset, String.valueOf(value)); }

    public StringBuffer insert(int offset, char[] value) {
        return insert(changed().$checkOffset(offset), String.valueOf(value));
    }

    public StringBuffer insert(int offset, Object value) { return insert(offset, String.valueOf(value)); }
    public native StringBuffer insert(int offset, CharSequence value);

    public StringBuffer replace(int start, int end, String part) { changed().$replace(start, end, part); return this; }
    public StringBuffer delete(int start, int end) { return replace(start, end, ""); }
    public StringBuffer deleteCharAt(int index) { changed().$checkIndex(index); return delete(index, index + 1); }
    public StringBuffer reverse() { changed().$reverse(); return this; }
    public void setLength(int length) { changed(); super.setLength(length); }
    public void setCharAt(int index, char unit) { changed(); super.setCharAt(index, unit); }
    public int compareTo(StringBuffer other) { return Text.compare($text(), other.$text()); }

    private StringBuffer changed() {
        isShown = false;
        return this;
    }

    public String toString() {
        String text = isShown ? Text.fresh($text()) : super.toString();
        isShown = true;
        return text;
    }
}
