package java.io;

import hushflow.*;
import java.nio.charset.Charset;

public class InputStreamReader extends CharSource {
    private final InputStream in;
    private final String charset;

    public InputStreamReader(InputStream in) { this(in, Charset.defaultCharset()); }

    public InputStreamReader(InputStream in, String charset) throws UnsupportedEncodingException {
        this(in, Charset.$named(charset));
    }

    public InputStreamReader(InputStream in, Charset charset) {
        this.in = java.util.Objects.requireNonNull(in);
        this.charset = charset.name();
    }

    public Outside $outside() { return in instanceof Outside && $isDrained() ? (Outside) in : null; }

    protected String $more() throws IOException {
        if (in instanceof Outside) return ((Outside) in).ends() ? null : Text.concat(((Outside) in).line(), "\n");
        String bytes = in.$bytes();
        return bytes == null ? null : Text.decode(bytes, charset);
    }

    public void close() throws IOException {
        super.close();
        in.close();
    }
}
