package java.io;

import hushflow.*;

public class ByteArrayInputStream extends InputStream {
    protected byte[] buf;
    protected int pos;
    protected int count;
    protected int mark;

    public ByteArrayInputStream(byte[] bytes) { this(bytes, 0, bytes.length); }

    public ByteArrayInputStream(byte[] bytes, int offset, int length) {
        buf = bytes;
        pos = mark = offset;
        count = Math.min(offset + length, bytes.length);
    }

    public int read() { return pos < count ? buf[pos++] & 0xff : -1; }
    public int available() { return count - pos; }

    public int read(byte[] bytes, int offset, int length) {
        java.util.Objects.checkFromIndexSize(offset, length, bytes.length);
        if (pos >= count) return -1;
        length = Math.min(length, count - pos);
        System.arraycopy(buf, pos, bytes, offset, length);
        pos += length;
        return length;
    }

    public String $bytes() {
        Run.skips("Stream", "read");
        Run.skipsOverride(this, "read");
        if (pos >= count) return null;
        String rest = Support.ofBytes(buf, pos, count);
        pos = count;
        return rest;
    }
}
