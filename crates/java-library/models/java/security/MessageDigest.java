package java.security;

import hushflow.*;

/** A digest is a function of the bytes, of which the prover knows nothing more. */
public abstract class MessageDigest {
    private final String algorithm;
    private String provider;
    private String function;
    private String input = "";

    protected MessageDigest(String algorithm) {
        this.algorithm = algorithm;
        if (!(this instanceof Common)) Run.unsupported("a digest of one's own has no model");
    }

    private static final class Common extends MessageDigest {
        Common(String algorithm) { super(algorithm); }
    }

    public static MessageDigest getInstance(String algorithm) throws NoSuchAlgorithmException {
        String name = Text.upper(algorithm.$text());
        MessageDigest digest = new Common(algorithm);
        digest.function = name == "SHA" || name == "SHA1" ? "SHA-1" : name == "SHA256" ? "SHA-256" : name;
        if (digest.getDigestLength() == 0) Run.unsupported("this digest algorithm has no model");
        return digest;
    }

    public static MessageDigest getInstance(String algorithm, String provider) throws GeneralSecurityException {
        Support.noWitness();
        if (Unknown.mishap(provider)) throw new NoSuchProviderException(Support.wording(Unknown.withText(0, provider)));
        MessageDigest digest = getInstance(algorithm);
        digest.provider = provider;
        return digest;
    }

    public final String getAlgorithm() { return algorithm; }

    public final int getDigestLength() {
        return function == "MD5" ? 16 : function == "SHA-1" ? 20 : function == "SHA-224" ? 28
                : function == "SHA-256" ? 32 : function == "SHA-384" ? 48 : function == "SHA-512" ? 64 : 0;
    }

    public void reset() { input = ""; }
    public void update(byte value) { input = Text.concat(input, Text.charText(value & 0xff)); }
    public void update(byte[] bytes) { input = Text.concat(input, Support.ofBytes(bytes)); }

    public void update(byte[] bytes, int offset, int count) {
        if (bytes == null) throw new IllegalArgumentException("No input buffer given");
        if (bytes.length - offset < count) throw new IllegalArgumentException("Input buffer too short");
        if (count != 0 && (offset < 0 || count < 0)) throw new ArrayIndexOutOfBoundsException();
        input = Text.concat(input, Support.ofBytes(bytes, offset, offset + count));
    }

    public byte[] digest() {
        String result = Text.digest(function, input);
        reset();
        return Support.toBytes(result, getDigestLength());
    }

    public byte[] digest(byte[] bytes) {
        update(bytes);
        return digest();
    }

    public static boolean isEqual(byte[] a, byte[] b) { return java.util.Arrays.equals(a, b); }

    public native String toString();
    public native Object clone() throws CloneNotSupportedException;
}
