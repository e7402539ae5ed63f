package java.io;

import hushflow.*;

public abstract class Writer implements Appendable, Closeable, Flushable {
    protected Writer() {}

    public abstract void write(char[] chars, int offset, int count) throws IOException;
    public abstract void flush() throws IOException;
    public abstract void close() throws IOException;

    public void write(int unit) throws IOException { write(new char[] {(char) unit}, 0, 1); }
    public void write(char[] chars) throws IOException { write(chars, 0, chars.length); }
    public void write(String text) throws IOException { write(text, 0, text.length()); }

    public void write(String text, int offset, int count) throws IOException {
        write($part(text, offset, count).toCharArray(), 0, count);
    }

    public Writer append(CharSequence chars) throws IOException { write(String.valueOf(chars)); return this; }
    public Writer append(char unit) throws IOException { write(unit); return this; }

    public Writer append(CharSequence chars, int start, int end) throws IOException {
        return append((chars == null ? "null" : chars).subSequence(start, end));
    }

    public static String $part(String text, int offset, int count) {
        return offset == 0 && count == text.length() ? text : text.substring(offset, offset + count);
    }

    public static String $part(char[] chars, int offset, int count) {
        if (Support.outside(offset, count, chars.length)) throw new IndexOutOfBoundsException();
        return Support.ofChars(chars, offset, offset + count);
    }

    public static Writer nullWriter() {
        return new CharSink() {
            protected void $take(String text) {}
        };
    }
}
