package java.io;

import hushflow.*;
import java.nio.charset.Charset;

public class OutputStreamWriter extends CharSink {
    private final OutputStream out;
    private final String charset;
    private String held = "";

    public OutputStreamWriter(OutputStream out) { this(out, Charset.defaultCharset()); }

    public OutputStreamWriter(OutputStream out, String charset) throws UnsupportedEncodingException {
        this(out, Charset.$named(charset));
    }

    public OutputStreamWriter(OutputStream out, Charset charset) {
        this.out = java.util.Objects.requireNonNull(out);
        this.charset = charset.name();
    }

    protected void $take(String text) throws IOException {
        String before = held;
        held = Text.concat(held, text);
        if (Text.length(held) < 2048) return;
        // The buffer holds 8192 bytes, and where it is cut is not modelled.
        Support.noWitness();
        if (Text.length(Text.encode(held, charset)) < 8192) return;
        long cut = Unknown.withText(Unknown.withText(0, before), text);
        held = Unknown.text(cut);
        drain();
        held = Unknown.text(~cut);
    }

    private void drain() throws IOException {
        String text = held;
        held = "";
        out.$write(Text.encode(text, charset));
    }

    protected void $flush() throws IOException {
        drain();
        out.flush();
    }

    protected void $close() throws IOException {
        $flush();
        out.close();
    }
}
