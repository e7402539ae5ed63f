// expect: secure
// options: --entry DigestLoggedSecure.run
import java.nio.charset.StandardCharsets;
import java.security.*;
import java.util.HexFormat;

public class DigestLoggedSecure {
    static String fingerprint(String token) {
        try {
            MessageDigest sha = MessageDigest.getInstance("SHA-256");
            return HexFormat.of().formatHex(sha.digest(token.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    static void run(String account, String token) {
        System.out.println(account + " used " + fingerprint(token));
        if (account.isEmpty()) System.out.println("no account");
    }
}
