import org.apache.log4j.*;
import org.apache.logging.log4j.io.IoBuilder;
import org.jboss.logging.annotations.*;

// A log line may go through a helper, a stream or a generated method.
public class GeneratedLoggers {
    interface Messages {
        @LogMessage @Message("refused %s") void refused(String text);
    }

    static void run(Messages messages, Logger log, String user, String password) {
        messages.refused(password); // leak
        messages.refused(user); // secure
        LogMF.info(log, "{0}", password); // leak
        LogMF.info(log, "{0}", user); // secure
        IoBuilder.forLogger("app").buildPrintStream().println(password); // leak
    }
}
