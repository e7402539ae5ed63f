package java.io;

import hushflow.*;
import java.nio.charset.Charset;

public class ByteArrayOutputStream extends OutputStream {
    private String written = "";

    public ByteArrayOutputStream() {}

    public ByteArrayOutputStream(int capacity) {
        if (capacity < 0) throw new IllegalArgumentException("Negative initial size: " + capacity);
    }

    private void add(String bytes) { written = Text.concat(written, bytes); }

    public void write(int value) { add(Text.charText(value & 0xff)); }
    public void write(byte[] bytes, int offset, int count) { add($part(bytes, offset, count)); }
    public void writeBytes(byte[] bytes) { write(bytes, 0, bytes.length); }
    public void reset() { written = ""; }
    public int size() { return Text.length(written); }
    public byte[] toByteArray() { return Support.toBytes(written); }
    public String toString() { return decoded(Charset.defaultCharset()); }
    public String toString(Charset charset) { return decoded(charset); }
    private String decoded(Charset charset) { return Text.fresh(Text.decode(written, charset.name())); }

    public String toString(String charset) throws UnsupportedEncodingException {
        return decoded(Charset.$named(charset));
    }

    public void $write(String bytes) throws IOException {
        Run.skips("Stream", "write");
        if (getClass() == ByteArrayOutputStream.class) add(bytes);
        else super.$write(bytes);
    }
}
