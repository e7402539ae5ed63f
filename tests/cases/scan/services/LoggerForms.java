import com.acme.AuditLogger;
import com.acme.Base;
import com.acme.Fault;
import com.google.common.flogger.FluentLogger;
import java.util.List;
import lombok.extern.flogger.Flogger;
import lombok.extern.jbosslog.JBossLog;
import lombok.extern.log4j.Log4j2;
import org.apache.logging.log4j.*;
import org.slf4j.LoggerFactory;

// However a logger is got, its calls are sinks.
public class LoggerForms {
    private static final FluentLogger flogger = FluentLogger.forEnclosingClass();

    static void unnamed(String user, String password) {
        LoggerFactory.getLogger("a").info(user); // secure
        LoggerFactory.getLogger("a").info(password); // leak
        LoggerFactory.getLogger(password).info(user); // leak
        var log = LogManager.getLogger();
        log.atInfo().withLocation().log("{}", user); // secure
        log.atInfo().withThrowable(new Error(password)).log(); // leak
        org.apache.commons.logging.LogFactory.getLog("a").warn(password); // leak
        org.apache.log4j.Logger.getLogger("a").warn(password); // leak
        org.jboss.logging.Logger.getLogger("a").infof("%s", password); // leak
        java.util.logging.Logger.getGlobal().severe(() -> password); // leak
        System.getLogger("a").log(System.Logger.Level.INFO, password); // leak
        ThreadContext.put("k", password); // leak
    }

    static void flogged(String user, String password) {
        flogger.atInfo().every(3).log("%s", user); // secure
        flogger.atInfo().log("%s", password); // leak
        flogger.atSevere().withCause(new Error(password)).log("failed"); // leak
    }

    static void referred(String user, String password, org.slf4j.Logger log, Logger other) {
        List.of(user).forEach(log::info); // secure
        List.of(password).forEach(log::info); // leak
        List.of(password).forEach(other::info); // leak
        List.of(password).forEach(System.out::println); // leak
        List.of(new Error(password)).forEach(Throwable::printStackTrace); // leak
    }

    static void foreign(String user, String password, AuditLogger audit) {
        audit.info(user); // secure
        audit.info(password); // leak
        new Fault(password).printStackTrace(); // leak
    }

    static class Inherited extends Base {
        void run(String user, String password) {
            getLog().info(user); // secure
            logger.atInfo().addArgument(password).log("{}"); // leak
        }
    }

    @Flogger
    static class First {
        void run(String password) {
            log.atInfo().log(password); // leak
        }
    }

    @Log4j2
    static class Second {
        void run(String password) {
            log.atInfo().log(password); // leak
        }
    }

    @JBossLog
    static class Third {
        void run(String password) {
            log.infov("{0}", password); // leak
        }
    }
}
