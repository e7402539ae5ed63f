import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

// A handler of the project gets what is logged.
public class LogHandlers {
    static class Echo extends Handler {
        @Override public void publish(LogRecord record) {
            System.out.println(record.getMessage()); // leak
            System.out.println("published"); // secure
        }

        @Override public void flush() {}

        @Override public void close() {}

        void describe(LogRecord record) {
            System.out.println(record.getMessage()); // secure
        }
    }

    static void run(String password) {
        Logger log = Logger.getLogger("audit");
        log.addHandler(new Echo());
        log.info(password); // leak
    }
}
