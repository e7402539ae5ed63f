package java.security;

/** A seed only adds to its entropy, so it always reads the public stream. */
public class SecureRandom extends java.util.Random {
    public SecureRandom() {}
    public SecureRandom(byte[] seed) { hushflow.Support.use(seed); }

    public boolean $isFree() { return true; }
    public void setSeed(long seed) {}
    public native String toString();
}
