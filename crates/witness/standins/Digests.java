package hushflow.standins;

import hushflow.*;
import java.util.HexFormat;

public final class Digests {
    public static String md5Hex(Object data) { return hex("MD5", data); }
    public static String md5DigestAsHex(byte[] data) { return hex("MD5", data); }
    public static String sha1Hex(Object data) { return hex("SHA-1", data); }
    public static String sha256Hex(Object data) { return hex("SHA-256", data); }
    public static String sha512Hex(Object data) { return hex("SHA-512", data); }

    private static String hex(String algorithm, Object data) {
        if (!(data instanceof String || data instanceof byte[])) Run.unsupported("a stream has no model here");
        String bytes = data instanceof String text ? Text.encode(text, "UTF-8") : Support.ofBytes((byte[]) data);
        return HexFormat.of().formatHex(Support.toBytes(Text.digest(algorithm, bytes)));
    }
}
