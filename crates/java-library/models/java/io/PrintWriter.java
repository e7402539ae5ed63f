package java.io;

import hushflow.*;
import java.util.Locale;

public class PrintWriter extends Writer {
    protected Writer out;
    private final boolean flushes;
    private boolean failed;
    /** Whether the real one has put a BufferedWriter in between, which takes a negative count for none. */
    private boolean isBuffered;

    public PrintWriter(Writer out) { this(out, false); }
    public PrintWriter(OutputStream out) { this(out, false); }

    public PrintWriter(String name) throws FileNotFoundException { this(new FileOutputStream(name)); }
    public PrintWriter(File name) throws FileNotFoundException { this(new FileOutputStream(name)); }

    public PrintWriter(OutputStream out, boolean flushes) {
        this(new OutputStreamWriter(out), flushes);
        isBuffered = true;
    }

    public PrintWriter(Writer out, boolean flushes) {
        this.out = java.util.Objects.requireNonNull(out);
        this.flushes = flushes;
    }

    private Writer open() throws IOException {
        if (out == null) throw new IOException("Stream closed");
        return out;
    }

    public void write(String text) { write(text, 0, text.length()); }
    public void write(char[] chars) { write(chars, 0, chars.length); }

    public void write(int unit) {
        try {
            open().write(unit);
        } catch (IOException failure) {
            failed = true;
        }
    }

    public void write(char[] chars, int offset, int count) {
        try {
            open().write(chars, offset, count);
        } catch (IOException failure) {
            failed = true;
        }
    }

    public void write(String text, int offset, int count) {
        try {
            if (isBuffered && count <= 0) open();
            else open().write(text, offset, count);
        } catch (IOException failure) {
            failed = true;
        }
    }

    public void println() {
        try {
            open().write("\n");
            if (flushes) out.flush();
        } catch (IOException failure) {
            failed = true;
        }
    }

    public void flush() {
        try {
            open().flush();
        } catch (IOException failure) {
            failed = true;
        }
    }

    public void close() {
        try {
            if (out != null) out.close();
            out = null;
        } catch (IOException failure) {
            failed = true;
        }
    }

    public boolean checkError() {
        if (out != null) flush();
        return out instanceof PrintWriter ? ((PrintWriter) out).checkError() : failed;
    }

    private void emit(String text) { write(text == null ? "null" : text); }

    /** Each piece is written before the next is made, which may throw. */
    private PrintWriter formatted(Locale locale, String format, Object[] arguments) {
        for (int at = 0, used = 0, end; at < format.length(); at = end) {
            end = Formats.end(format, at);
            String piece = Text.slice(format, at, end);
            write(Formats.shown(locale, piece, arguments, used));
            used += Formats.taken(piece);
        }
        if (flushes) flush();
        return this;
    }

    public void print(boolean value) { emit(String.valueOf(value)); }
    public void print(char value) { write(value); }
    public void print(int value) { emit(String.valueOf(value)); }
    public void print(long value) { emit(String.valueOf(value)); }
    public void print(float value) { emit(String.valueOf(value)); }
    public void print(double value) { emit(String.valueOf(value)); }
    public void print(char[] value) { write(value); }
    public void print(Object value) { emit(String.valueOf(value)); }
    public void print(String value) { emit(value); }

    public void println(boolean value) { print(value); println(); }
    public void println(char value) { print(value); println(); }
    public void println(int value) { print(value); println(); }
    public void println(long value) { print(value); println(); }
    public void println(float value) { print(value); println(); }
    public void println(double value) { print(value); println(); }
    public void println(char[] value) { print(value); println(); }
    public void println(String value) { print(value); println(); }
    public void println(Object value) { print(String.valueOf(value)); println(); }

    public PrintWriter format(String format, Object... arguments) {
        return formatted(null, format, arguments);
    }

    public PrintWriter format(Locale locale, String format, Object... arguments) {
        return formatted(locale, format, arguments);
    }

    public PrintWriter printf(String format, Object... arguments) { return format(format, arguments); }

    public PrintWriter printf(Locale locale, String format, Object... arguments) {
        return format(locale, format, arguments);
    }

    public PrintWriter append(CharSequence chars) { write(String.valueOf(chars)); return this; }
    public PrintWriter append(char unit) { write(unit); return this; }

    public PrintWriter append(CharSequence chars, int start, int end) {
        return append((chars == null ? "null" : chars).subSequence(start, end));
    }
}
