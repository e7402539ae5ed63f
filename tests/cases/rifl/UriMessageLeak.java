// expect: leak
// options: --policy support/secret-to-out.xml
// The message about a malformed address quotes it.
import java.net.URI;

class App {
    static String secret() { return System.getProperty("secret"); }
    static void out(String line) {}

    public static void main(String[] args) {
        try {
            URI.create("db://app:" + secret() + "@host/orders");
        } catch (IllegalArgumentException e) {
            out("bad address: " + e.getMessage());
        }
    }
}
