package java.util;

import hushflow.*;
import java.io.*;

/** Tokens between white space, in plain decimal notation. */
public final class Scanner implements Iterator<String>, Closeable {
    private static final String SPACE = " \t\n\r\f\13\34\35\36\37";

    private final Reader in;
    private String pending = "";
    private boolean closed;
    /** Stands for what has been read, which {@code match} and {@code toString} show. */
    private long past;

    public Scanner(String text) { in = new StringReader(text); }
    public Scanner(InputStream in) { this.in = new InputStreamReader(in); }
    public Scanner(InputStream in, String charset) { this(in, java.nio.charset.Charset.forName(charset.$text())); }
    public Scanner(InputStream in, java.nio.charset.Charset charset) { this.in = new InputStreamReader(in, charset); }
    public Scanner(File file) throws FileNotFoundException { in = new FileReader(file); }

    public Scanner(Readable in) {
        if (!(in instanceof Reader)) refused();
        this.in = (Reader) in;
    }

    /** Reads on until the pending text holds a match, or the input ends. */
    private void await(String regex) {
        if (closed) throw new IllegalStateException("Scanner closed");
        try {
            while (Text.matchStart(pending, regex, 0) < 0) {
                String more = in.$chars();
                if (more == null) return;
                pending = Text.concat(pending, more);
            }
        } catch (IOException end) {
            // A scanner takes a failure for the end of its input.
        }
    }

    /** Other scripts have spaces, line ends and digits of their own, so nobody knows how such text is cut. */
    private boolean isPlain(String text, String usual) {
        if (Text.matches(text, usual)) return true;
        Support.noWitness();
        pending = Unknown.text(Unknown.withText(past, pending));
        return false;
    }

    /** The next token, which stays where it is. It is empty if there is none. */
    private String peek() {
        await("\\S\\s");
        String token = token();
        return isPlain(token, "[\\t-~]*") ? token : token();
    }

    private String token() {
        int start = Text.skip(pending, 0, SPACE, true);
        return Text.slice(pending, start, Text.skip(pending, start, SPACE, false));
    }

    private String take(boolean fits) {
        String token = peek();
        drop(Text.skip(pending, 0, SPACE, true));
        if (token.isEmpty()) throw new NoSuchElementException();
        if (!fits) throw new InputMismatchException(Support.wording(Unknown.withText(0, token)));
        drop(token.length());
        return token;
    }

    private void drop(int count) {
        past = Unknown.with(Unknown.withText(past, pending), count);
        pending = Text.slice(pending, count, Text.length(pending));
    }

    /** Numbers may have commas between their thousands. */
    private static String digits(String token) {
        return Text.matches(token, "[-+]?[1-9]\\d{0,2}(,\\d\\d\\d)+(\\.\\d*)?") ? Text.replace(token, ",", "") : token;
    }

    public boolean hasNext() { return !peek().isEmpty(); }
    public boolean hasNextLong() { return Numbers.isLong(digits(peek()), 10); }
    public boolean hasNextBoolean() { return Text.matches(Text.lower(peek()), "true|false"); }
    public String next() { return Text.fresh(take(true)); }
    public int nextInt() { return (int) Numbers.parseLong(digits(take(hasNextInt())), 10); }
    public long nextLong() { return Numbers.parseLong(digits(take(hasNextLong())), 10); }
    public double nextDouble() { return Numbers.parseDouble(digits(take(hasNextDouble()))); }
    public boolean nextBoolean() { return Boolean.parseBoolean(take(hasNextBoolean())); }

    public boolean hasNextInt() {
        if (!hasNextLong()) return false;
        long value = Numbers.parseLong(digits(peek()), 10);
        return value == (int) value;
    }

    public boolean hasNextDouble() {
        String token = digits(peek());
        return Numbers.isDouble(token) && !Text.matches(token, "[^dDfF]*[dDfF]");
    }

    public boolean hasNextLine() {
        await("\\n|\\r[^\\n]");
        return !pending.isEmpty();
    }

    private String line() { return Text.slice(pending, 0, Text.skip(pending, 0, "\r\n", false)); }

    public String nextLine() {
        if (!hasNextLine()) throw new NoSuchElementException("No line found");
        String line = line();
        if (!isPlain(line, "[^\u0085\u2028\u2029]*")) line = line();
        drop(Math.min(pending.length(), line.length() + (Text.startsWith(pending, "\r\n", line.length()) ? 2 : 1)));
        return Text.fresh(line);
    }

    public void remove() { throw new UnsupportedOperationException(); }

    public void close() {
        closed = true;
        try {
            in.close();
        } catch (IOException ignored) {
            // A scanner keeps the failure to itself.
        }
    }

    // These change what later tokens mean.

    public Scanner useDelimiter(String regex) { return refused(); }
    public Scanner useDelimiter(java.util.regex.Pattern pattern) { return refused(); }
    public Scanner useRadix(int radix) { return refused(); }
    public Scanner useLocale(Locale locale) { return locale.$isEnglish() ? this : refused(); }

    private Scanner refused() {
        Run.unsupported("this use of Scanner has no model");
        return this;
    }

    public native String toString();
}
