package hushflow.standins;

import hushflow.*;
import java.security.Key;

/** HMAC, as RFC 2104 defines it, for digests with blocks of 64 bytes. */
public final class Signing {
    private String algorithm;
    private String key;
    private String data = "";

    public static Signing getInstance(String name) {
        Signing mac = new Signing();
        mac.algorithm = switch (name) {
            case "HmacMD5" -> "MD5";
            case "HmacSHA1" -> "SHA-1";
            case "HmacSHA256" -> "SHA-256";
            default -> null;
        };
        if (mac.algorithm == null) Run.unsupported("this algorithm has no model");
        return mac;
    }

    public void init(Key secret) {
        key = Support.ofBytes(secret.getEncoded());
        if (Text.length(key) > 64) key = Text.digest(algorithm, key);
        data = "";
    }

    public void update(byte[] bytes) { data = Text.concat(data, Support.ofBytes(bytes)); }

    public byte[] doFinal(byte[] bytes) {
        update(bytes);
        return doFinal();
    }

    public byte[] doFinal() {
        String inner = Text.digest(algorithm, Text.concat(padded(0x36), data));
        data = "";
        return Support.toBytes(Text.digest(algorithm, Text.concat(padded(0x5c), inner)));
    }

    private String padded(int pad) {
        String block = "";
        for (int i = 0; i < Text.length(key); i++) block = Text.concat(block, Text.charText(Text.charAt(key, i) ^ pad));
        return Text.concat(block, Text.repeat(Text.charText(pad), 64 - Text.length(key)));
    }
}
