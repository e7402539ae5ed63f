// expect: secure
// options: --policy support/welcome.xml --entry Main.welcome
// What the library makes of a media type is public.
import org.springframework.http.*;

public class Main {
    public static class Account {
        private String name, passphrase;
    }

    public ResponseEntity<String> welcome(Account account) {
        boolean isWeak = account.passphrase == null || account.passphrase.isEmpty();
        return ResponseEntity.status(201).contentType(MediaType.TEXT_PLAIN).header("X-User", account.name).body("welcome");
    }
}
