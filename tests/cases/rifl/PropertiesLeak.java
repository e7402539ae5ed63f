// expect: leak
// options: --policy support/secret-to-out.xml
// A printed table shows all its values.
import java.util.Properties;

class App {
    static String secret() { return System.getProperty("secret"); }
    static void out(String line) {}

    public static void main(String[] args) {
        Properties config = new Properties();
        config.setProperty("user", "ann");
        config.setProperty("password", "" + secret());
        out("config " + config);
    }
}
