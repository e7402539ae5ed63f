package java.util.logging;

import hushflow.*;
import java.util.function.Supplier;

/** Messages go nowhere: a policy names the methods that are sinks. What is left is what a logger calls back. */
public class Logger {
    public static final String GLOBAL_LOGGER_NAME = "global";

    private static final Object NAMED = new Object();

    /** All calls that turn a logger on or off, since its ancestors count too. A sink on a logger sees this. */
    private static long levelsSet;

    private static boolean anyLevelSet;

    static {
        Cells.clearValue(NAMED);
    }

    private final String name;
    private Level level;

    private Logger(String name) { this.name = name; }

    public static Logger getGlobal() { return getLogger(GLOBAL_LOGGER_NAME); }
    public static Logger getAnonymousLogger() { return new Logger(null); }

    public static Logger getLogger(String name) {
        String key = Text.shared(name.$text());
        if (Cells.value(NAMED, key) == null) Cells.setValue(NAMED, key, new Logger(name));
        return (Logger) Cells.value(NAMED, key);
    }

    public String getName() { return name; }
    public Level getLevel() { return level; }

    public void setLevel(Level level) {
        this.level = level;
        levelsSet = Unknown.withObject(Unknown.withText(levelsSet, name), level);
        anyLevelSet = true;
        Unknown.tell(levelsSet);
    }

    public void setUseParentHandlers(boolean uses) {
        levelsSet = Unknown.with(Unknown.withText(levelsSet, name), uses ? 1 : 0);
        Unknown.tell(levelsSet);
    }

    public boolean isLoggable(Level wanted) {
        boolean usual = !anyLevelSet && !Unknown.mishap("logging is configured");
        int least = level != null ? level.intValue() : usual ? 800
                : (int) Unknown.withText(Unknown.with(levelsSet, Settings.history()), name);
        return wanted.intValue() >= least & least != Integer.MAX_VALUE;
    }

    public void addHandler(Handler handler) { Run.unsupported("log handlers have no model"); }

    public Handler[] getHandlers() {
        addHandler(null);
        return null;
    }

    public void log(Level level, String message) { Support.use(level); }
    public void log(Level level, String message, Object part) { log(level, message, new Object[] {part}); }

    public void log(Level level, String message, Object[] parts) {
        if (message == null || parts == null) return;
        for (int i = 0; i < parts.length; i++) {
            if (parts[i] instanceof Number) Run.skipsOverride(parts[i], "doubleValue");
            boolean plain = parts[i] == null || parts[i] instanceof String || parts[i] instanceof Number;
            if (!plain && isLoggable(level) && message.contains("{" + i + "}")) parts[i].toString();
        }
    }

    public void log(Level level, String message, Throwable thrown) {
        if (thrown == null || !isLoggable(level)) return;
        Run.skipsOverride(thrown, "printStackTrace");
        thrown.toString();
    }

    public void log(Level level, Supplier<String> message) {
        if (isLoggable(level)) message.get();
    }

    public void severe(String message) { log(Level.SEVERE, message); }
    public void warning(String message) { log(Level.WARNING, message); }
    public void info(String message) { log(Level.INFO, message); }
    public void config(String message) { log(Level.CONFIG, message); }
    public void fine(String message) { log(Level.FINE, message); }
    public void finer(String message) { log(Level.FINER, message); }
    public void finest(String message) { log(Level.FINEST, message); }
    public void severe(Supplier<String> message) { log(Level.SEVERE, message); }
    public void warning(Supplier<String> message) { log(Level.WARNING, message); }
    public void info(Supplier<String> message) { log(Level.INFO, message); }
    public void config(Supplier<String> message) { log(Level.CONFIG, message); }
    public void fine(Supplier<String> message) { log(Level.FINE, message); }
    public void finer(Supplier<String> message) { log(Level.FINER, message); }
    public void finest(Supplier<String> message) { log(Level.FINEST, message); }
}
