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
        this.prefix = prefix.toString();
        this.delimiter = delimiter.toString();
        this.suffix = suffix.toString();
    }

    public StringJoiner setEmptyValue(CharSequence value) {
        whenEmpty = value.toString();
        return this;
    }

    public StringJoiner add(CharSequence part) {
        text = Support.join(text, started ? delimiter : "", Support.text(part));
        started = true;
        return this;
    }

    public int length() { return toString().length(); }

    public String toString() {
        if (started) return Text.fresh(Support.join(prefix, text, suffix));
        return whenEmpty != null ? whenEmpty : String.$part(Text.concat(prefix, suffix));
    }
}
