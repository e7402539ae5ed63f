import java.util.HashMap;

// Outside code may hand a map of the project's class back, with what is under its constant keys.
public class ReturnedMaps {
    public static class Settings extends HashMap<String, String> {}

    public static class Labels extends HashMap<String, String> {}

    public static Settings settings(String password) {
        Settings settings = new Settings();
        settings.put("pin", password);
        return settings;
    }

    public static Labels labels(String user) {
        Labels labels = new Labels();
        labels.put("pin", user);
        return labels;
    }

    public static void show(Settings settings, Labels labels) {
        System.out.println(settings.get("pin")); // leak
        System.out.println(labels.get("pin")); // secure
    }
}
