package java.io;

import hushflow.*;
import java.nio.charset.Charset;
import java.util.Locale;

/** What goes to the console goes nowhere: a policy names the methods that are sinks. */
public class PrintStream extends FilterOutputStream implements Appendable, Closeable {
    private final boolean flushes;
    private final String charset;
    private boolean failed;

    public PrintStream(OutputStream out) { this(out, false); }
    public PrintStream(OutputStream out, boolean flushes) { this(present(out), flushes, Charset.defaultCharset()); }
    public PrintStream(String name) throws FileNotFoundException { this(new FileOutputStream(name)); }
    public PrintStream(File name) throws FileNotFoundException { this(new FileOutputStream(name)); }

    public PrintStream(OutputStream out, boolean flushes, String charset) throws UnsupportedEncodingException {
        this(present(out), flushes, Charset.$named(charset));
    }

    public PrintStream(OutputStream out, boolean flushes, Charset charset) {
        super(out);
        this.flushes = flushes;
        this.charset = charset.name();
    }

    private static OutputStream present(OutputStream out) {
        return java.util.Objects.requireNonNull(out, "Null output stream");
    }

    /** The real class cuts its text into other blocks, and flushes more often. */
    private void skipOverrides() {
        Run.skipsOverride(out, "write/3");
        Run.skipsOverride(out, "flush");
    }

    /** The two streams of the console are shared objects, which have no fields. */
    private boolean isConsole() { return Values.bits(this) != 0; }

    private void pass(String bytes, boolean flush) {
        skipOverrides();
        try {
            failed |= out == null;
            if (out != null) out.$write(bytes);
            if (out != null && flush) out.flush();
        } catch (IOException failure) {
            failed = true;
        }
    }

    private void emit(String text) {
        Run.skips("Stream", "write");
        if (isConsole()) return;
        if (out == null) failed = true;
        else $write(Text.encode(text == null ? "null" : text, charset));
    }

    public void $write(String bytes) {
        Run.skips("Stream", "write");
        if (isConsole()) return;
        if (getClass() == PrintStream.class) pass(bytes, flushes);
        else if (Text.length(bytes) > 0) write(Support.toBytes(bytes), 0, Text.length(bytes));
    }

    public void write(int value) {
        if (!isConsole()) pass(Text.charText(value & 0xff), flushes && value == '\n');
    }

    public void write(byte[] bytes, int offset, int count) {
        if (!isConsole()) skipOverrides();
        String part = $part(bytes, offset, count);
        if (!isConsole()) pass(part, flushes);
    }

    public void flush() {
        if (!isConsole()) pass("", true);
    }

    public void close() {
        if (isConsole()) Unknown.tell(Values.bits(this));
        if (isConsole() || out == null) return;
        Run.skipsOverride(this, "flush");
        skipOverrides();
        try {
            out.close();
        } catch (IOException failure) {
            failed = true;
        }
        out = null;
    }

    public boolean checkError() {
        if (isConsole()) Run.unsupported("errors of the console have no model");
        if (out != null) flush();
        return failed;
    }

    /** Each piece is written before the next is made, which may throw. */
    private PrintStream formatted(Locale locale, String format, Object[] arguments) {
        for (int at = 0, used = 0, end; at < format.length(); at = end) {
            end = Formats.end(format, at);
            String piece = Text.slice(format, at, end);
            append(Formats.shown(locale, piece, arguments, used));
            used += Formats.taken(piece);
        }
        return this;
    }

    public void println() { emit("\n"); }
    public void print(boolean value) { emit(String.valueOf(value)); }
    public void print(char value) { emit(String.valueOf(value)); }
    public void print(int value) { emit(String.valueOf(value)); }
    public void print(long value) { emit(String.valueOf(value)); }
    public void print(float value) { emit(String.valueOf(value)); }
    public void print(double value) { emit(String.valueOf(value)); }
    public void print(char[] value) { emit(String.valueOf(value)); }
    public void print(Object value) { emit(String.valueOf(value)); }
    public void print(String value) { emit(value); }

    public void println(boolean value) { print(value); emit("\n"); }
    public void println(char value) { print(value); emit("\n"); }
    public void println(int value) { print(value); emit("\n"); }
    public void println(long value) { print(value); emit("\n"); }
    public void println(float value) { print(value); emit("\n"); }
    public void println(double value) { print(value); emit("\n"); }
    public void println(char[] value) { print(value); emit("\n"); }
    public void println(String value) { print(value); emit("\n"); }
    public void println(Object value) { print(String.valueOf(value)); emit("\n"); }

    public PrintStream format(String format, Object... arguments) {
        return formatted(null, format, arguments);
    }

    public PrintStream format(Locale locale, String format, Object... arguments) {
        return formatted(locale, format, arguments);
    }

    public PrintStream printf(String format, Object... arguments) { return format(format, arguments); }

    public PrintStream printf(Locale locale, String format, Object... arguments) {
        return format(locale, format, arguments);
    }

    public PrintStream append(CharSequence chars) { print(String.valueOf(chars)); return this; }
    public PrintStream append(char unit) { print(unit); return this; }

    public PrintStream append(CharSequence chars, int start, int end) {
        return append((chars == null ? "null" : chars).subSequence(start, end));
    }
}
