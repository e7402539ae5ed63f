import java.util.logging.*;

// A formatter and a filter can put more in a line than the call gave.
public class LogHooks {
    static class Signed extends Formatter {
        String apiKey;

        @Override public String format(LogRecord record) { return apiKey + record.getMessage(); } // leak
    }

    static class Terse extends Formatter {
        @Override public String format(LogRecord record) { return "line"; } // secure
    }

    static void filter(Logger log, String password) {
        log.setFilter(record -> {
            record.setMessage(password); // leak
            return true;
        });
    }

    static void translate(Logger log, String user, String password) throws java.io.IOException {
        log.setResourceBundle(new java.util.PropertyResourceBundle(new java.io.StringReader("k=" + password))); // leak
        log.setResourceBundle(new java.util.PropertyResourceBundle(new java.io.StringReader("k=" + user))); // secure
    }

    static void level(String password) {
        Logger log = Logger.getAnonymousLogger();
        log.setLevel(new Level(password, 1) { });
        System.out.println(log.getLevel()); // leak
    }
}
