package java.io;

public class StringWriter extends Writer {
    private final StringBuffer text = new StringBuffer();

    public StringWriter() {}

    public StringWriter(int capacity) {
        if (capacity < 0) throw new IllegalArgumentException("Negative buffer size");
    }

    public void write(int unit) { text.append((char) unit); }
    public void write(String more) { text.append(more); }
    public void write(String more, int offset, int count) { text.append(more, offset, offset + count); }
    public void write(char[] chars, int offset, int count) { text.append($part(chars, offset, count)); }
    public StringWriter append(CharSequence chars) { write(String.valueOf(chars)); return this; }
    public StringWriter append(char unit) { write(unit); return this; }
    public StringBuffer getBuffer() { return text; }
    public String toString() { return text.toString(); }
    public void flush() {}
    public void close() throws IOException {}
}
