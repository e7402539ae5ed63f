// expect: secure
// warning: reaches parameter 3 of `Logger.info
import org.slf4j.*;
public class Main {
    static final Logger log = LoggerFactory.getLogger(Main.class);

    public static void main(String[] args) throws Exception {
        String pw = System.getenv("PW");
        log.info("user {} password {}", "bob", pw);
    }
}
