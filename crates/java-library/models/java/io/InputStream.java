package java.io;

import hushflow.*;
import java.util.Objects;

public abstract class InputStream implements Closeable {
    public abstract int read() throws IOException;

    public int read(byte[] bytes) throws IOException { return read(bytes, 0, bytes.length); }
    public int available() throws IOException { return 0; }
    public void close() throws IOException {}

    public int read(byte[] bytes, int offset, int count) throws IOException {
        Objects.checkFromIndexSize(offset, count, bytes.length);
        for (int i = 0; i < count; i++) {
            int next;
            try {
                next = read();
            } catch (IOException failure) {
                if (i == 0) throw failure;
                return i;
            }
            if (next == -1) return i == 0 ? -1 : i;
            bytes[offset + i] = (byte) next;
        }
        return count;
    }

    /** The next bytes as a string, or null at the end. It spares the library's own streams a loop. */
    public String $bytes() throws IOException {
        byte[] buffer = new byte[8192];
        int count = read(buffer, 0, buffer.length);
        return count < 0 ? null : Support.ofBytes(buffer, 0, count);
    }

    public byte[] readAllBytes() throws IOException {
        String all = "";
        for (String more = $bytes(); more != null; more = $bytes()) all = Text.concat(all, more);
        return Support.toBytes(all);
    }
}
