package java.net;

import hushflow.*;
import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;

public class URLDecoder {
    private URLDecoder() {}

    public static String decode(String text) { return decode(text, Charset.defaultCharset()); }

    public static String decode(String text, String charset) throws UnsupportedEncodingException {
        return decode(text, Charset.$named(charset));
    }

    public static String decode(String text, Charset charset) {
        String name = charset.name();
        if (Text.isUrlEscaped(text.$text())) return text.$changedTo(Text.urlUnescape(text, name));
        throw new IllegalArgumentException(Support.wording(Unknown.withText(Unknown.of("escape"), text)));
    }
}
