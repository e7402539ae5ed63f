package hushflow;

public final class CommonCharset extends java.nio.charset.Charset {
    private CommonCharset() { super(null, null); }

    public String name() {
        return Values.bits(this) == 0 ? "UTF-8" : Values.bits(this) == 1 ? "ISO-8859-1" : "US-ASCII";
    }
}
