package java.io;

import hushflow.*;

public class BufferedWriter extends CharSink {
    private final Writer out;
    private final int size;
    private String held = "";

    public BufferedWriter(Writer out) { this(out, 8192); }

    public BufferedWriter(Writer out, int size) {
        this.out = java.util.Objects.requireNonNull(out);
        this.size = size;
        if (size <= 0) throw new IllegalArgumentException("Buffer size <= 0");
    }

    public void newLine() throws IOException { write("\n"); }

    public void write(String text, int offset, int count) throws IOException {
        if (count > 0) super.write(text, offset, count);
        else super.write("", 0, 0);
    }

    protected void $take(String text) throws IOException {
        String before = held;
        held = Text.concat(held, text);
        if (Text.length(held) < size) return;
        // Where a full buffer is cut is not modelled.
        Support.noWitness();
        long cut = Unknown.withText(Unknown.withText(size, before), text);
        held = Unknown.text(cut);
        drain();
        held = Unknown.text(~cut);
    }

    private void drain() throws IOException {
        Run.skipsOverride(out, "write");
        String text = held;
        held = "";
        if (!text.isEmpty()) out.write(text, 0, text.length());
    }

    protected void $flush() throws IOException {
        drain();
        out.flush();
    }

    protected void $close() throws IOException {
        try {
            drain();
        } finally {
            out.close();
        }
    }
}
