package java.io;

import hushflow.Support;

public abstract class OutputStream implements Closeable, Flushable {
    public abstract void write(int value) throws IOException;

    public void write(byte[] bytes) throws IOException { write(bytes, 0, bytes.length); }
    public void flush() throws IOException {}
    public void close() throws IOException {}

    public void write(byte[] bytes, int offset, int count) throws IOException {
        java.util.Objects.checkFromIndexSize(offset, count, bytes.length);
        for (int i = 0; i < count; i++) write(bytes[offset + i]);
    }

    /** Writes a string of bytes. It spares the library's own streams a loop. */
    public void $write(String text) throws IOException {
        byte[] bytes = Support.toBytes(text);
        if (bytes.length > 0) write(bytes, 0, bytes.length);
    }

    static String $part(byte[] bytes, int offset, int count) {
        java.util.Objects.checkFromIndexSize(offset, count, bytes.length);
        return Support.ofBytes(bytes, offset, offset + count);
    }
}
