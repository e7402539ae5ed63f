import com.acme.Masks;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

// None of these lines leaks, though a careless script could make each look so.
public class NoFalseRuns {
    private static final Logger log = LoggerFactory.getLogger(NoFalseRuns.class);
    private final boolean masks;
    private boolean verbose = false;

    public NoFalseRuns() { masks = true; }

    public void settled(String password) {
        log.info(masks ? "***" : password); // secure
        if (verbose) log.info(password); // secure
        log.info("no placeholder", password); // secure
    }

    public void computed(String password) {
        if (StringUtils.isEmpty(password)) log.info(password); // secure
        if (!StringUtils.endsWithIgnoreCase("db.password", "PASSWORD")) log.info(password); // secure
    }

    public void redacted(String password) {
        Map<String, String> settings = new HashMap<>();
        settings.put("auth", password);
        Masks.redactAll(settings);
        log.info("{}", settings); // secure
    }

    public void cut(String password) {
        log.info(("auth=" + password).replaceAll(Masks.AUTH, "***")); // secure
    }
}
