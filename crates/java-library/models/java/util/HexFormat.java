package java.util;

import hushflow.*;

/** The format with no delimiters. */
public final class HexFormat {
    private HexFormat() {}

    public static HexFormat of() { return (HexFormat) Values.shared("java.util.HexFormat", 1); }

    public String formatHex(byte[] bytes) {
        if (this != of()) Run.unsupported("this HexFormat has no model");
        String text = "";
        for (int i = 0; i < bytes.length; i++) {
            text = Text.concat(text, Text.slice(Numbers.radixText(bytes[i] & 0xff | 0x100, 16), 1, 3));
        }
        return String.$part(text);
    }

    public native boolean equals(Object other);
    public native int hashCode();
    public native String toString();
}
