// expect: by name
import java.net.URLEncoder;
import java.security.MessageDigest;
import java.util.Base64;

class Codecs {
    //@ determines \result \by l;
    static byte secureDigest(int h, int l) throws Exception {
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        digest.update((byte) h);
        digest.reset();
        return digest.digest(new byte[] {(byte) l})[0];
    }

    //@ determines \result \by l;
    static byte leakDigest(int h, int l) throws Exception {
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        digest.update((byte) h);
        return digest.digest(new byte[] {(byte) l})[0];
    }

    //@ determines \result \by l;
    static int secureBase64(int h, int l) throws Exception {
        return Base64.getEncoder().encodeToString(new byte[] {(byte) l}).hashCode();
    }

    //@ determines \result \by l;
    static int leakBase64(int h, int l) throws Exception {
        return Base64.getEncoder().encodeToString(new byte[] {(byte) h}).hashCode();
    }

    //@ determines \result \by l;
    static int secureUrl(String h, String l) throws Exception {
        return URLEncoder.encode(l, "UTF-8").length();
    }

    //@ determines \result \by l;
    static int leakUrl(String h, String l) throws Exception {
        return URLEncoder.encode(h, "UTF-8").length();
    }

    //@ determines \result \by l;
    static int secureMessage(int h, int l) throws Exception {
        Exception failure = new IllegalStateException("" + l, new Error("" + h));
        return failure.toString().length();
    }

    //@ determines \result \by l;
    static int leakMessage(int h, int l) throws Exception {
        Exception failure = new IllegalStateException("" + l, new Error("" + h));
        return failure.getCause().getMessage().length();
    }
}
