import java.io.PrintStream;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;

class OwnTraces {
    static class Telling extends Exception {
        String detail;

        public void printStackTrace(PrintStream out) {
            out.println(detail);
        }
    }

    static class Silent extends Exception {
        String detail;
    }

    void traces(String password) {
        Telling telling = new Telling();
        Silent silent = new Silent();
        telling.detail = password;
        silent.detail = password;
        telling.printStackTrace(); // leak
        silent.printStackTrace(); // secure
    }

    void key(Cipher cipher, byte[] secret) {
        try {
            cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(secret, "AES"));
        } catch (java.security.InvalidKeyException unfit) {
            System.out.println(unfit.getMessage()); // leak
        }
    }
}
