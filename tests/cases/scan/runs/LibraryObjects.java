//| [[secret]]
//| field = "LibraryObjects.config"
//| [[secret]]
//| field = "LibraryObjects.client"
//| [[secret]]
//| field = "LibraryObjects.loaded"
//| [[secret]]
//| parameter = "LibraryObjects.copied#options"
import com.acme.Client;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;

// A library's object in a secret place shows what it holds only if its class is known to.
public class LibraryObjects {
    private JsonObject config;
    private Client client;
    private final Properties loaded = new Properties();

    public void printed() {
        System.out.println(config); // leak
        System.out.println(client); // secure
    }

    public void dumped(InputStream file) throws IOException {
        loaded.load(file);
        for (Map.Entry<Object, Object> entry : loaded.entrySet()) {
            System.out.println(entry.getKey() + " = " + entry.getValue()); // leak
        }
    }

    public static void copied(Map<String, String> options) {
        if (options.containsKey("file")) throw new IllegalArgumentException("no files");
        Map<String, String> rest = new HashMap<>(options);
        String login = rest.remove("login");
        if (login != null) System.out.println(login); // leak
    }
}
