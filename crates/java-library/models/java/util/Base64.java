package java.util;

import hushflow.*;

public class Base64 {
    private static final int URL = 1;
    private static final int UNPADDED = 2;

    private Base64() {}

    public static Encoder getEncoder() { return (Encoder) Values.shared("java.util.Base64$Encoder", 0); }
    public static Encoder getUrlEncoder() { return (Encoder) Values.shared("java.util.Base64$Encoder", URL); }
    public static Decoder getDecoder() { return (Decoder) Values.shared("java.util.Base64$Decoder", 0); }
    public static Decoder getUrlDecoder() { return (Decoder) Values.shared("java.util.Base64$Decoder", URL); }

    public static Encoder getMimeEncoder() { return (Encoder) mime(); }
    public static Encoder getMimeEncoder(int lineLength, byte[] separator) { return (Encoder) mime(); }
    public static Decoder getMimeDecoder() { return (Decoder) mime(); }

    private static Object mime() {
        Run.unsupported("Base64 for MIME has no model");
        return null;
    }

    public static class Encoder {
        private Encoder() {}

        public Encoder withoutPadding() {
            return isPadded() ? (Encoder) Values.fresh("java.util.Base64$Encoder", Values.bits(this) | UNPADDED) : this;
        }

        private boolean isPadded() { return (Values.bits(this) & UNPADDED) == 0; }

        public byte[] encode(byte[] bytes) { return Support.toBytes(encodeToString(bytes)); }

        public String encodeToString(byte[] bytes) {
            return Text.fresh(Text.toBase64(Support.ofBytes(bytes), (Values.bits(this) & URL) != 0, isPadded()));
        }
    }

    public static class Decoder {
        private Decoder() {}

        public byte[] decode(byte[] text) { return decode(Support.ofBytes(text)); }

        public byte[] decode(String text) {
            boolean url = Values.bits(this) == URL;
            if (Text.isBase64(text.$text(), url)) return Support.toBytes(Text.fromBase64(text, url));
            throw new IllegalArgumentException(Support.wording(Unknown.withText(Values.bits(this), text)));
        }
    }
}
