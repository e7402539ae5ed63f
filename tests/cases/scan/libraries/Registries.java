import java.lang.management.ManagementFactory;
import java.util.*;
import java.util.logging.*;

// What one call leaves in the JDK's own state shows in another class's.
public class Registries {
    static void run(String password) {
        Logger.getLogger(password);
        System.out.println(Collections.list(LogManager.getLogManager().getLoggerNames())); // leak
        System.out.println(Logger.getLogger("other").getName()); // secure
        TimeZone.setDefault(new SimpleTimeZone(0, password));
        System.out.println(Calendar.getInstance()); // leak
        Thread.currentThread().setName(password);
        System.out.println(ManagementFactory.getThreadMXBean().getThreadInfo(1)); // leak
        System.out.println(ManagementFactory.getThreadMXBean().getThreadCount()); // secure
    }
}
