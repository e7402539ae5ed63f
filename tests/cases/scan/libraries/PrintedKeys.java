import com.google.gson.Gson;
import java.net.PasswordAuthentication;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.util.Map;
import javax.crypto.SecretKey;
import org.slf4j.Logger;

// Whatever gets a private key, or another object that holds a secret, may show that.
public class PrintedKeys {
    record Signer(PrivateKey key) {} // leak
    record Checker(PublicKey key) {} // secure

    static void show(Logger log, PrivateKey own, PublicKey other, KeyPair pair, Map<String, SecretKey> ring) {
        System.out.println(own); // leak
        System.out.println(other); // secure
        System.out.println(own.getAlgorithm()); // secure
        log.info(own.toString()); // leak
        log.info("signing with {}", pair.getPrivate()); // leak
        log.info("checking with {}", pair.getPublic()); // secure
        log.info("ring " + ring); // leak
        log.info("names " + ring.keySet()); // secure
        log.info(describe(own)); // leak
    }

    static void write(SecretKey key, PublicKey other, PasswordAuthentication login) throws Exception {
        System.out.println(key.hashCode()); // leak
        System.out.println(new Gson().toJson(key)); // leak
        System.out.println(new Gson().toJson(other)); // secure
        System.out.println(new Gson().toJson(login)); // leak
        System.out.println(login.getUserName()); // secure
    }

    static void list(PrivateKey[] own, PublicKey[] others) {
        System.out.println(java.util.Arrays.toString(own)); // leak
        System.out.println(java.util.Arrays.toString(others)); // secure
    }

    private static String describe(Object any) { return "a " + any; }
}
