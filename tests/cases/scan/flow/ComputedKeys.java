import java.util.Locale;

// A text that ends in the key of a secret is such a key.
public class ComputedKeys {
    private static String setting(String name) { return System.getProperty("app." + name); }

    private static String plain(String name) { return System.getProperty("app." + name); }

    private static String file(String name) { return System.getProperty(name + ".file"); }

    private static String variable(String name) {
        return System.getenv(String.format("APP_%s", name.replace('.', '_').toUpperCase(Locale.ROOT)));
    }

    static void show() {
        System.out.println(setting("password")); // leak
        System.out.println(plain("host")); // secure
        System.out.println(file("password")); // secure
        System.out.println(variable("db.password")); // leak
    }
}
