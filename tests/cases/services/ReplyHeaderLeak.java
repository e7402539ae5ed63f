// expect: leak
// options: --policy support/welcome.xml --entry Main.welcome
// A response shows its headers.
import org.springframework.http.*;

public class Main {
    public static class Account {
        private String name, passphrase;
    }

    public ResponseEntity<String> welcome(Account account) {
        return ResponseEntity.ok().header("X-Hint", account.passphrase).body("welcome");
    }
}
