package java.io;

import hushflow.*;

public class BufferedOutputStream extends FilterOutputStream {
    private final int size;
    private String held = "";

    public BufferedOutputStream(OutputStream out) { this(out, 8192); }

    public BufferedOutputStream(OutputStream out, int size) {
        super(out);
        if (size <= 0) throw new IllegalArgumentException("Buffer size <= 0");
        this.size = size;
    }

    private void take(String bytes) throws IOException {
        boolean isLarge = Text.length(bytes) >= size;
        if (isLarge || Text.length(bytes) > size - Text.length(held)) drain();
        held = Text.concat(held, bytes);
        if (isLarge) drain();
    }

    private void drain() throws IOException {
        if (Text.length(held) > 0) out.$write(held);
        held = "";
    }

    public void write(byte[] bytes, int offset, int count) throws IOException { take($part(bytes, offset, count)); }

    public void write(int value) throws IOException {
        if (Text.length(held) >= size) drain();
        held = Text.concat(held, Text.charText(value & 0xff));
    }

    public void flush() throws IOException {
        drain();
        out.flush();
    }
}
