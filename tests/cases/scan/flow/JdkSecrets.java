import java.security.Key;
import java.util.Arrays;
import java.util.ResourceBundle;
import java.util.regex.Matcher;
import javax.crypto.SecretKey;

// The JDK gives a secret for a constant key, and for a key's bytes under any static type.
public class JdkSecrets {
    static void bundle(ResourceBundle settings) {
        System.out.println(settings.getString("db.url")); // secure
        System.out.println(settings.getString("db.password")); // leak
    }

    static void group(Matcher address) {
        System.out.println(address.group("host")); // secure
        System.out.println(address.group("password")); // leak
    }

    static void describe(SecretKey session) {
        Key key = session;
        System.out.println(key.getAlgorithm()); // secure
        System.out.println(Arrays.toString(key.getEncoded())); // leak
    }
}
