// expect: secure
// options: --entry App.run
// proof: summaries
// warning: none
// The password is never read.
import org.slf4j.*;
import java.util.*;
class App {
    private static final Logger log = LoggerFactory.getLogger(App.class);
    private final Properties settings = new Properties();
    private final Map<String, String> names = new HashMap<>();
    public void set(String k, Object v) { settings.put(k, v); }
    public String name(String k) { return names.computeIfAbsent(k, x -> settings.getProperty(x)); }
    public void dump() { for (var e : settings.entrySet()) log.debug("{} {}", e.getKey(), e.getValue()); }
    public void load(Map<String, String> m) { m.forEach((k, v) -> set(k, name(v))); }
    void run(String password) {
        settings.put("owner", this);
        log.info("started");
    }
}
