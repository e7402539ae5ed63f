import java.util.logging.ConsoleHandler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import org.apache.commons.lang3.exception.ContextedRuntimeException;

// A library's exception may take more into its message, and a handler writes a log by itself.
public class LateMessages {
    static void refuse(String password) {
        throw new ContextedRuntimeException("refused").addContextValue("with", password); // leak
    }

    static void turnAway(String user) {
        throw new ContextedRuntimeException("refused").addContextValue("who", user); // secure
    }

    static void publish(String user, String password) {
        new ConsoleHandler().publish(new LogRecord(Level.INFO, password)); // leak
        new ConsoleHandler().publish(new LogRecord(Level.INFO, user)); // secure
    }
}
