package java.lang;

import hushflow.*;

/** What StringBuilder and StringBuffer share. The capacity is not modelled. */
abstract class AbstractStringBuilder implements Appendable, CharSequence {
    private String text = "";

    public final String $text() { return Text.shared(text); }

    final void $reserve(int capacity) {
        if (capacity < 0) throw new NegativeArraySizeException(String.valueOf(capacity));
    }

    final void $append(String more) { text = Text.concat(text, more); }

    final void $append(CharSequence chars, int start, int end) {
        if (chars == null) chars = "null";
        if (start < 0 || start > end || end > chars.length()) {
            throw new IndexOutOfBoundsException("start " + start + ", end " + end + ", length " + chars.length());
        }
        if (chars instanceof String || chars instanceof AbstractStringBuilder) {
            $append(Text.slice(chars.toString(), start, end));
            return;
        }
        String more = "";
        for (int i = start; i < end; i++) {
            char unit = chars.charAt(i);
            // A builder that has held only Latin-1 so far asks for such a character a second time.
            if (unit > 0xff) Run.skipsOverride(chars, "charAt");
            more = Text.concat(more, Text.charText(unit));
        }
        $append(more);
    }

    final void $appendAll(CharSequence chars) {
        if (chars == null || chars instanceof String) $append(Support.text(chars));
        else if (chars instanceof AbstractStringBuilder) $append(((AbstractStringBuilder) chars).text);
        else $append(chars, 0, chars.length());
    }

    final void $append(char[] chars, int offset, int count) {
        if (Support.outside(offset, count, chars.length)) {
            throw new IndexOutOfBoundsException("start " + offset + ", end " + (offset + count) + ", length "
                    + chars.length);
        }
        $append(Support.ofChars(chars, offset, offset + count));
    }

    final int $checkOffset(int offset) {
        if (offset >= 0 && offset <= length()) return offset;
        throw new StringIndexOutOfBoundsException("offset " + offset + ", length " + length());
    }

    final void $insert(int offset, String part) {
        $checkOffset(offset);
        text = offset == 0 ? Text.concat(part, text) : spliced(offset, offset, part);
    }

    final void $replace(int start, int end, String part) {
        end = Math.min(end, length());
        checkRange(start, end);
        text = spliced(start, end, part.$text());
    }

    final void $reverse() { text = Text.reverse(text); }

    private String spliced(int start, int end, String part) {
        String before = start == 0 ? "" : Text.slice(text, 0, start);
        return Support.join(before, part, end == length() ? "" : Text.slice(text, end, length()));
    }

    private void checkRange(int start, int end) {
        if (start >= 0 && start <= end && end <= length()) return;
        throw new StringIndexOutOfBoundsException("start " + start + ", end " + end + ", length " + length());
    }

    final void $checkIndex(int index) {
        if (index < 0 || index >= length()) {
            throw new StringIndexOutOfBoundsException("index " + index + ", length " + length());
        }
    }

    public int length() { return Text.length(text); }
    public String toString() { return String.$part(text); }
    public int indexOf(String part) { return $text().indexOf(part); }
    public int indexOf(String part, int from) { return $text().indexOf(part, from); }
    public int lastIndexOf(String part) { return $text().lastIndexOf(part); }
    public int lastIndexOf(String part, int from) { return $text().lastIndexOf(part, from); }
    public String substring(int start) { return substring(start, length()); }
    public CharSequence subSequence(int start, int end) { return substring(start, end); }
    public void ensureCapacity(int capacity) {}
    public void trimToSize() {}

    public int capacity() {
        Run.unsupported("the capacity of a builder has no model");
        return 0;
    }

    public String substring(int start, int end) {
        checkRange(start, end);
        return String.$part(Text.slice(text, start, end));
    }

    public char charAt(int index) {
        $checkIndex(index);
        return (char) Text.charAt(text, index);
    }

    public void setCharAt(int index, char unit) {
        $checkIndex(index);
        text = spliced(index, index + 1, Text.charText(unit));
    }

    public void setLength(int length) {
        if (length < 0) throw new StringIndexOutOfBoundsException(length);
        if (length == 0) text = "";
        else if (length < length()) text = Text.slice(text, 0, length);
        else $append(Text.repeat("\0", length - length()));
    }

    public native java.util.stream.IntStream chars();
    public native java.util.stream.IntStream codePoints();
}
