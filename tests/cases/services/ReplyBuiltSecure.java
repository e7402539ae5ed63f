// expect: secure
// options: --policy support/welcome.xml --entry Main.welcome
// A response holds only what it is given.
import org.springframework.http.*;

public class Main {
    public static class Account {
        private String name, passphrase;
    }

    public ResponseEntity<String> welcome(Account account) {
        boolean isWeak = account.passphrase == null || account.passphrase.isEmpty();
        return ResponseEntity.accepted().body(account.name);
    }
}
