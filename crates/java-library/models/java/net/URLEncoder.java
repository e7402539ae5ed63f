package java.net;

import hushflow.Text;
import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;

public class URLEncoder {
    private URLEncoder() {}

    public static String encode(String text) { return encode(text, Charset.defaultCharset()); }

    public static String encode(String text, String charset) throws UnsupportedEncodingException {
        return encode(text, Charset.$named(charset));
    }

    public static String encode(String text, Charset charset) {
        return text.$changedTo(Text.urlEscape(text, charset.name()));
    }
}
