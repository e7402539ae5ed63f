import java.util.List;
import java.util.Optional;
import java.util.Properties;

// A constant key names a secret after it has been in a field or a collection too.
public class StoredKeys {
    enum Secrets {
        DATABASE("db.password");

        final String key;

        Secrets(String key) { this.key = key; }
    }

    private static String hostKey = "db.host";

    static void fields(Properties settings) {
        System.out.println(Secrets.DATABASE.key); // secure
        System.out.println(settings.getProperty(hostKey)); // secure
        System.out.println(settings.getProperty(Secrets.DATABASE.key)); // leak
    }

    static void collections() {
        for (String name : List.of("DB_USER", "DB_PASSWORD")) {
            System.out.println(name); // secure
            System.out.println(System.getenv(name)); // leak
        }
        System.out.println(Optional.of("DB_HOST").map(System::getenv)); // secure
        System.out.println(Optional.of("API_KEY").map(System::getenv)); // leak
    }
}
