// expect: leak
// options: --policy support/secret-to-out.xml
// A dot stops at the end of a line, and the secret may have several.
import java.util.regex.Pattern;

class App {
    static String secret() { return System.getProperty("secret"); }
    static void out(String line) {}

    public static void main(String[] args) {
        out(Pattern.compile("(-Dtoken=).*").matcher("serve -Dtoken=" + secret()).replaceAll("$1...") + "\n");
    }
}
