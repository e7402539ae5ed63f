// expect: leak
// options: --policy support/welcome.xml --entry Main.welcome
// A response shows its status.
import org.springframework.http.*;

public class Main {
    public static class Account {
        private String name, passphrase;
    }

    public ResponseEntity<String> welcome(Account account) {
        return ResponseEntity.status(account.passphrase.isEmpty() ? HttpStatus.BAD_REQUEST : HttpStatus.OK).build();
    }
}
