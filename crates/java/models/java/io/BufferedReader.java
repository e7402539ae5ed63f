package java.io;

import hushflow.*;

public class BufferedReader extends CharSource {
    private final Reader in;

    public BufferedReader(Reader in) { this.in = java.util.Objects.requireNonNull(in); }

    public BufferedReader(Reader in, int size) {
        this(in);
        if (size <= 0) throw new IllegalArgumentException("Buffer size <= 0");
    }

    protected String $more() throws IOException { return in.$chars(); }

    public String readLine() throws IOException {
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
