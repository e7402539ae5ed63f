import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

// A comparator may take two different constants for one key.
public class EquatedKeys {
    static void sorted(String password) {
        Map<String, String> byLength = new TreeMap<>(Comparator.comparingInt(String::length));
        byLength.put("pin", password);
        System.out.println(byLength.get("tag")); // leak
    }

    static void hashed(String password) {
        Map<String, String> byName = new HashMap<>();
        byName.put("pin", password);
        System.out.println(byName.get("tag")); // secure
    }
}
