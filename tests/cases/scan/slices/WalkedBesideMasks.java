//| [[secret]]
//| field = "WalkedBesideMasks.number"
//| [[release]]
//| of = "WalkedBesideMasks.number"
//| expression = "it.length()"
import java.security.PrivateKey;
import java.security.PublicKey;
import java.util.ArrayList;
import org.apache.logging.log4j.Logger;

// The proof of a mask counts all that a logger writes of the other arguments.
public class WalkedBesideMasks {
    static class Quiet extends ArrayList<String> {
        public String toString() { return "***"; }
    }

    record Masked(String text) {
        public String toString() { return "***"; }
    }

    String number;

    void show(Logger log, PrivateKey own, PublicKey other, String password) {
        Quiet quiet = new Quiet();
        quiet.add(password);
        log.info("{} {}", number.length(), other); // secure
        log.info("{} {}", number.length(), own); // leak
        log.info("{} {}", number.length(), quiet); // leak
        System.out.printf("%d %s", number.length(), new Masked(password)); // secure
        System.out.printf("%d %h", number.length(), new Masked(password)); // leak
    }
}
