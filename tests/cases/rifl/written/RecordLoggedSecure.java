// expect: secure
// warning: none
import org.slf4j.*;

public class Main {
    private static final Logger LOG = LoggerFactory.getLogger(Main.class);

    record Directory(String host, int port, String passphrase) {
        @Override public String toString() { return host + ":" + port + " (hidden)"; }
    }

    static String secret() { return System.getProperty("secret"); }

    public static void main(String[] args) {
        LOG.info("connecting to {}", new Directory(args[0], 636, secret()));
    }
}
