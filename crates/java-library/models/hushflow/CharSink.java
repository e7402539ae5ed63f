package hushflow;

import java.io.*;

/** A writer that takes whole strings. */
public abstract class CharSink extends Writer {
    private boolean closed;

    protected abstract void $take(String text) throws IOException;

    protected void $flush() throws IOException {}

    protected void $close() throws IOException {}

    private CharSink open() throws IOException {
        if (closed) throw new IOException("Stream closed");
        return this;
    }

    public void write(int unit) throws IOException { open().$take(Text.charText(unit)); }

    public void write(char[] chars, int offset, int count) throws IOException {
        open().$take($part(chars, offset, count));
    }

    public void write(String text, int offset, int count) throws IOException {
        if (count < 0) throw new IndexOutOfBoundsException();
        open().$take($part(text, offset, count));
    }

    public void flush() throws IOException { open().$flush(); }

    public void close() throws IOException {
        if (closed) return;
        closed = true;
        $close();
    }
}
