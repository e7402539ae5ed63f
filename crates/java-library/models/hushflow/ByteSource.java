package hushflow;

import java.io.*;
import java.util.Objects;

/** An input stream that gets its bytes in chunks. */
public abstract class ByteSource extends InputStream {
    private String pending = "";

    /** The next chunk, or null at the end. */
    protected abstract String $more() throws IOException;

    private boolean refill() throws IOException {
        if (Text.same(pending, "")) {
            String more = $more();
            if (more != null) pending = more;
        }
        return !Text.same(pending, "");
    }

    private String take(int count) {
        String taken = Text.slice(pending, 0, count);
        pending = Text.slice(pending, count, Text.length(pending));
        return taken;
    }

    public final String $bytes() throws IOException {
        Run.skips("Stream", "read");
        Run.skipsOverride(this, "read");
        String all = pending;
        pending = "";
        return Text.same(all, "") ? $more() : all;
    }

    public int read() throws IOException { return refill() ? Text.charAt(take(1), 0) : -1; }
    public int available() throws IOException { return refill() ? Text.length(pending) : 0; }

    public int read(byte[] bytes, int offset, int count) throws IOException {
        Objects.checkFromIndexSize(offset, count, bytes.length);
        if (!refill()) return -1;
        count = Math.min(count, Text.length(pending));
        String taken = take(count);
        for (int i = 0; i < count; i++) bytes[offset + i] = (byte) Text.charAt(taken, i);
        return count;
    }
}
