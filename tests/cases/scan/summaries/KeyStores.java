import java.io.InputStream;
import java.security.KeyStore;
import java.util.Arrays;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

// A password opens a key store and is no part of it, but a key that is made from it depends on it.
public class KeyStores {
    static void open(InputStream file, char[] password) throws Exception {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(file, password);
        System.out.println(store.size() + " entries of " + store.getType()); // secure
    }

    static void derive(char[] password, byte[] salt) throws Exception {
        SecretKeyFactory factory = SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256");
        System.out.println(factory.getAlgorithm()); // secure
        byte[] derived = factory.generateSecret(new PBEKeySpec(password, salt, 1000, 128)).getEncoded();
        System.out.println(Arrays.toString(derived)); // leak
    }
}
