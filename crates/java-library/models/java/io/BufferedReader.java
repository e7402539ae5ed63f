package java.io;

import hushflow.*;

public class BufferedReader extends CharSource {
    private final Reader in;
    private final int size;

    public BufferedReader(Reader in) { this(in, 8192); }

    public BufferedReader(Reader in, int size) {
        this.in = java.util.Objects.requireNonNull(in);
        this.size = size;
        if (size <= 0) throw new IllegalArgumentException("Buffer size <= 0");
    }

    protected String $more() throws IOException { return size == 8192 ? in.$chars() : in.$chars(size); }

    public String readLine() throws IOException {
        Run.skips("Reader", "read");
        $checkOpen();
        Outside outside = $isDrained() ? in.$outside() : null;
        if (outside != null) return outside.ends() ? null : Text.fresh(outside.line());
        while (Text.matchStart($pending, "\\n|\\r[^\\n]", 0) < 0 && $refill()) {}
        if ($isDrained()) return null;
        String line = $take(Text.skip($pending, 0, "\r\n", false));
        if (!$isDrained()) $take(Text.startsWith($pending, "\r\n", 0) ? 2 : 1);
        return Text.fresh(line);
    }

    public void close() throws IOException {
        super.close();
        in.close();
    }
}
