package java.util;

import hushflow.Text;

public class StringTokenizer implements Enumeration<Object> {
    private final String text;
    private final boolean givesDelimiters;
    private String delimiters;
    private int position;

    public StringTokenizer(String text) { this(text, " \t\n\r\f"); }
    public StringTokenizer(String text, String delimiters) { this(text, delimiters, false); }

    public StringTokenizer(String text, String delimiters, boolean givesDelimiters) {
        this.text = text.$text();
        this.delimiters = delimiters;
        this.givesDelimiters = givesDelimiters;
    }

    /** Where the token after an index starts, or the length if there is none. */
    private int start(int from) {
        String skipped = Objects.requireNonNull(delimiters);
        return givesDelimiters ? from : Text.skip(text, from, skipped, true);
    }

    private int end(int start) { return Math.max(start + 1, Text.skip(text, start, delimiters, false)); }

    public boolean hasMoreTokens() { return start(position) < text.length(); }
    public boolean hasMoreElements() { return hasMoreTokens(); }
    public Object nextElement() { return nextToken(); }

    public String nextToken() {
        int start = position = start(position);
        if (start >= text.length()) throw new NoSuchElementException();
        position = end(start);
        return text.substring(start, position);
    }

    public String nextToken(String delimiters) {
        this.delimiters = delimiters;
        return nextToken();
    }

    public int countTokens() {
        if (position >= text.length()) return 0;
        int count = 0;
        for (int at = start(position); at < text.length(); at = start(end(at))) count++;
        return count;
    }
}
