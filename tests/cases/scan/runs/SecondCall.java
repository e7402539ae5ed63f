import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.springframework.web.util.UriUtils;

// Only a second call with the same key gets to the line.
public class SecondCall {
    private final Map<String, String> stored = new HashMap<>();

    public void set(String key, String password) {
        String old = stored.put(key, password);
        if (old != null && !old.equals(password)) {
            System.out.println(key + " is now " + UriUtils.encode(password, StandardCharsets.UTF_8)); // leak
        }
    }
}
