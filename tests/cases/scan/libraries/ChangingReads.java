import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.collections4.map.LazyMap;

// Some maps change when they are read.
public class ChangingReads {
    private static Map<String, String> filled(Map<String, String> map) {
        map.put("a", "1");
        map.put("b", "2");
        return map;
    }

    static void recent(String password) {
        Map<String, String> map = new LinkedHashMap<>(4, 1f, true);
        filled(map).get(password);
        System.out.println(map); // leak
    }

    static void plain(String password) {
        Map<String, String> map = new LinkedHashMap<>();
        map.put("a", "1");
        map.get(password);
        System.out.println(map); // secure
    }

    static void lazy(String password) {
        Map<String, String> map = LazyMap.lazyMap(new HashMap<String, String>(), () -> "");
        map.get(password);
        System.out.println(map); // leak
    }
}
