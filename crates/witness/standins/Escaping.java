package hushflow.standins;

import java.net.URLEncoder;
import java.nio.charset.Charset;

public final class Escaping {
    public static String encode(String text, String charset) { return encode(text, Charset.forName(charset)); }

    /** Only the unreserved characters of RFC 3986 stay as they are. */
    public static String encode(String text, Charset charset) {
        if (text == null) return null;
        return URLEncoder.encode(text, charset).replace("+", "%20").replace("*", "%2A").replace("%7E", "~");
    }
}
