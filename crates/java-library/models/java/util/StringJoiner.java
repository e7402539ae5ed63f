package java.util;

import hushflow.*;

public final class StringJoiner {
    private final String delimiter;
    private final String prefix;
    private final String suffix;
    private String whenEmpty;
    private String text = "";
    private boolean started;

    public StringJoiner(CharSequence delimiter) { this(delimiter, "", ""); }

    public StringJoiner(CharSequence delimiter, CharSequence prefix, CharSequence suffix) {
        Objects.requireNonNull(prefix, "The prefix must not be null");
        Objects.requireNonNull(delimiter, "The delimiter must not be null");
        Objects.requireNonNull(suffix, "The suffix must not be null");
        this.prefix = prefix.toString();
        this.delimiter = delimiter.toString();
        this.suffix = suffix.toString();
    }

    public StringJoiner setEmptyValue(CharSequence value) {
        whenEmpty = Objects.requireNonNull(value, "The empty value must not be null").toString();
        return this;
    }

    public StringJoiner add(CharSequence part) {
        text = Support.join(text, started ? delimiter : "", Support.text(part));
        started = true;
        return this;
    }

    public int length() { return toString().length(); }

    public String toString() {
        return started || whenEmpty == null ? Text.fresh(Support.join(prefix, text, suffix)) : whenEmpty;
    }
}
