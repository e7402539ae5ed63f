// expect: secure
// warning: reaches parameter 1 of `Logger.info(String)`
import org.slf4j.*;
public class Main {
    static final Logger log = LoggerFactory.getLogger(Main.class);

    public static void main(String[] args) throws Exception {
        String pw = System.getenv("PW");
        System.out.println("start");
        log.info("password " + pw);
    }
}
