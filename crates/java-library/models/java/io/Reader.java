package java.io;

import hushflow.*;

public abstract class Reader implements Readable, Closeable {
    protected Reader() {}

    public abstract int read(char[] chars, int offset, int count) throws IOException;
    public abstract void close() throws IOException;

    public int read(char[] chars) throws IOException { return read(chars, 0, chars.length); }

    public int read() throws IOException {
        char[] one = new char[1];
        return read(one, 0, 1) == -1 ? -1 : one[0];
    }

    /** The next characters, or null at the end. It spares the library's own readers a loop. */
    public String $chars() throws IOException { return $chars(8192); }

    public final String $chars(int most) throws IOException {
        char[] buffer = new char[most];
        int count = read(buffer, 0, buffer.length);
        return count < 0 ? null : Support.ofChars(buffer, 0, count);
    }

    /** The input from outside, if what comes next is a whole line of it. Else null. */
    public Outside $outside() { return null; }
}
