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

    /** What bad bounds come to depends on whether the bytes are copied or passed on. */
    public void write(byte[] bytes, int offset, int count) throws IOException {
        if (bytes == null || Support.outside(offset, count, bytes.length)) {
            Support.noWitness();
            long known = Unknown.withText(Unknown.with(Unknown.with(size, offset), count), held);
            if (Unknown.mishapOf(known)) drain();
            if (Unknown.mishapOf(~known)) throw new ArrayIndexOutOfBoundsException(Support.wording(known));
        }
        take($part(bytes, offset, count));
    }

    public void write(int value) throws IOException {
        if (Text.length(held) >= size) drain();
        held = Text.concat(held, Text.charText(value & 0xff));
    }

    public void flush() throws IOException {
        drain();
        out.flush();
    }
}
