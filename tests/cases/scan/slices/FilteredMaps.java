import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

// A test of a key rules out entries of a map that the method has made and not handed on.
public class FilteredMaps {
    static void filtered(String host, String password) {
        Map<String, String> all = new HashMap<>();
        all.put("host", host);
        all.put("pin", password);
        for (String key : all.keySet()) {
            if (!key.equals("pin")) System.out.println(all.get(key)); // secure
            if (!key.equals("Pin")) System.out.println(all.get(key)); // leak
            if (!key.equals("pin")) System.out.println(all.getOrDefault("port", password)); // leak
        }
    }

    static void overwritten(String password) {
        Map<String, String> all = new HashMap<>();
        all.put("pin", password);
        all.put("pin", "***");
        System.out.println(all.get("pin")); // secure
        all.put("pin", password);
        System.out.println(all.get("pin")); // leak
    }

    static void changedInALoop(String host, String password) {
        Map<String, String> all = new HashMap<>();
        all.put("host", host);
        for (int round = 0; round < 2; round++) {
            System.out.println(all.get("host")); // leak
            all.put("host", password);
        }
    }

    static void changedByAView(String host, String password) {
        Map<String, String> all = new HashMap<>();
        all.put("host", host);
        for (var entry : all.entrySet()) entry.setValue(password);
        System.out.println(all.get("host")); // leak
    }

    static void removedByAView(String host, String password) {
        Map<String, String> all = new HashMap<>();
        all.put("host", host);
        all.keySet().remove(password);
        System.out.println(all.get("host")); // leak
    }

    static void equated(String password) {
        Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        all.put("pin", password);
        System.out.println(all.get("PIN")); // leak
    }
}
