import org.slf4j.Logger;

// A logger's method may be chosen by its name.
public class ReflectedLoggers {
    static void write(Logger log, String level, String user, String password) throws Exception {
        Logger.class.getMethod(level, String.class).invoke(log, password); // leak
        Logger.class.getMethod(level, String.class).invoke(log, user); // secure
    }
}
