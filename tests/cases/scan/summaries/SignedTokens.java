import com.auth0.jwt.JWT;
import com.auth0.jwt.algorithms.Algorithm;
import io.jsonwebtoken.Jwts;
import javax.crypto.spec.SecretKeySpec;
import org.mindrot.jbcrypt.BCrypt;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;

// The claims of a token show the token, and not the key that checks it.
public class SignedTokens {
    static void jjwt(String ticket, String accessToken, byte[] signingKey) {
        System.out.println(Jwts.parser().setSigningKey(signingKey).parseClaimsJws(ticket).getBody()); // secure
        System.out.println(Jwts.parserBuilder().setSigningKey(signingKey).build().parseClaimsJws(accessToken)); // leak
        System.out.println(Jwts.builder().signWith(new SecretKeySpec(signingKey, "HmacSHA256")).compact()); // leak
        System.out.println(Jwts.builder().setSubject(ticket).compact()); // secure
    }

    static void nimbus(String ticket, String accessToken, byte[] signingKey) {
        SecretKeySpec key = new SecretKeySpec(signingKey, "HmacSHA256");
        System.out.println(NimbusJwtDecoder.withSecretKey(key).build().decode(ticket)); // secure
        System.out.println(NimbusJwtDecoder.withSecretKey(key).build().decode(accessToken)); // leak
    }

    static void auth0(String ticket, String accessToken, String secret) {
        System.out.println(JWT.require(Algorithm.HMAC256(secret)).build().verify(ticket)); // secure
        System.out.println(JWT.require(Algorithm.HMAC256(secret)).build().verify(accessToken)); // leak
    }

    static void hash(String salt, String password) {
        try {
            System.out.println(BCrypt.hashpw(password, salt)); // leak
        } catch (IllegalArgumentException e) {
            System.out.println(e.getMessage()); // secure
        }
    }
}
