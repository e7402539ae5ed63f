// expect: leak
// options: --policy support/welcome.xml --entry Main.welcome
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.*;

@RestController
public class Main {
    public static class Account {
        private String name, passphrase;
        public String getName() { return name; }
        public String getPassphrase() { return passphrase; }
    }

    public record Welcome(String text) {}

    @PostMapping("/welcome")
    public ResponseEntity<Welcome> welcome(@RequestBody Account account) {
        String text = String.format("Hi %s (%s)", account.getName(), account.getPassphrase());
        return ResponseEntity.ok(new Welcome(text));
    }
}
