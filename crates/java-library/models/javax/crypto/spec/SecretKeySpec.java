package javax.crypto.spec;

import hushflow.Run;
import java.util.Locale;

public class SecretKeySpec implements java.security.spec.KeySpec, javax.crypto.SecretKey {
    private final byte[] key;
    private final String algorithm;

    public SecretKeySpec(byte[] key, String algorithm) {
        if (key == null || algorithm == null) throw new IllegalArgumentException("Missing argument");
        if (key.length == 0) throw new IllegalArgumentException("Empty key");
        this.key = key.clone();
        this.algorithm = algorithm;
    }

    private SecretKeySpec sound() {
        Run.assume(key != null && key.length > 0 && algorithm != null);
        return this;
    }

    public String getAlgorithm() { return sound().algorithm; }
    public String getFormat() { return "RAW"; }
    public byte[] getEncoded() { return sound().key.clone(); }

    /** It shows in {@code toString}, so a printed key gives something of itself away. */
    public int hashCode() {
        int sum = 0;
        for (int i = 1; i < sound().key.length; i++) sum += i * key[i];
        return sum ^ (algorithm.equalsIgnoreCase("TripleDES")
                ? "desede" : algorithm.toLowerCase(Locale.ENGLISH)).hashCode();
    }

    public native boolean equals(Object other);
}
