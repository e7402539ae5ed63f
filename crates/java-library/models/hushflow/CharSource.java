package hushflow;

import java.io.*;

/** A reader that gets its characters in chunks. */
public abstract class CharSource extends Reader {
    protected String $pending = "";
    private boolean closed;

    /** The next chunk, or null at the end. */
    protected abstract String $more() throws IOException;

    protected final void $checkOpen() throws IOException {
        if (closed) throw new IOException("Stream closed");
    }

    /** False at the end. */
    protected final boolean $refill() throws IOException {
        String more = $more();
        if (more != null) $pending = Text.concat($pending, more);
        return more != null;
    }

    protected final String $take(int count) {
        String taken = Text.slice($pending, 0, count);
        $pending = Text.slice($pending, count, Text.length($pending));
        return taken;
    }

    protected final boolean $isDrained() { return !closed && Text.same($pending, ""); }

    private boolean hasMore() throws IOException {
        $checkOpen();
        if ($isDrained()) $refill();
        return !$isDrained();
    }

    public final String $chars() throws IOException {
        Run.skips("Reader", "read");
        Run.skipsOverride(this, "read");
        if (!hasMore()) return null;
        String all = $pending;
        $pending = "";
        return all;
    }

    public int read() throws IOException { return hasMore() ? Text.charAt($take(1), 0) : -1; }
    public void close() throws IOException { closed = true; }

    public int read(char[] chars, int offset, int count) throws IOException {
        $checkOpen();
        if (Support.outside(offset, count, chars.length)) throw new IndexOutOfBoundsException();
        if (count == 0) return 0;
        if (!hasMore()) return -1;
        count = Math.min(count, Text.length($pending));
        $take(count).getChars(0, count, chars, offset);
        return count;
    }
}
