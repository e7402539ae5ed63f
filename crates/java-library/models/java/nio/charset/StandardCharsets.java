package java.nio.charset;

public final class StandardCharsets {
    public static final Charset UTF_8 = Charset.$numbered(0);
    public static final Charset ISO_8859_1 = Charset.$numbered(1);
    public static final Charset US_ASCII = Charset.$numbered(2);

    private StandardCharsets() {}
}
