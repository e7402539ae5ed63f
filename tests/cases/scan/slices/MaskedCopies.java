import java.util.regex.Pattern;

// A copy whose secret is overwritten, a builder in a loop, and a text that is cut after a marker.
public class MaskedCopies {
    private static final Pattern AFTER_KEY = Pattern.compile("(?s)(key=).*");

    static class Settings {
        private String host, password;
        Settings copy() {
            Settings copy = new Settings();
            copy.host = host;
            copy.password = password;
            return copy;
        }
        void setPassword(String value) { password = value; }
        @Override public String toString() { return host + ":" + password; } // leak
    }

    public static void copied(Settings settings) {
        Settings copy = settings.copy();
        System.out.println(copy); // leak
        copy.setPassword("***");
        System.out.println(copy); // secure
    }

    public static void laterRound(String password, int rounds) {
        StringBuilder line = new StringBuilder();
        for (int round = 0; round < rounds; round++) {
            System.out.println(line); // leak
            line.append(password);
        }
    }

    public static void beforeLoop(String password, int rounds) {
        StringBuilder line = new StringBuilder(password);
        for (int round = 0; round < rounds; round++) line.append('*');
        System.out.println(line); // leak
    }

    public static void byAlias(String password) {
        StringBuilder line = new StringBuilder(), alias = null;
        for (int round = 0; round < 2; round++) {
            if (alias != null) alias.append(password);
            alias = line;
        }
        System.out.println(line); // leak
    }

    public static void cut(String user, String password) {
        System.out.println((user + " key=" + password).replaceAll("(?s)key=.*", "")); // secure
        System.out.println((user + " key=" + password).replaceAll("(?s)key=.*", "$0")); // leak
        System.out.println((user + " key=" + password).replaceAll("(?s)pin=.*", "")); // leak
        System.out.println(AFTER_KEY.matcher(password + " key=" + user).replaceAll("$1")); // leak
    }
}
