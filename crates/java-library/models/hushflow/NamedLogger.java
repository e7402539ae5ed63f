package hushflow;

/** An SLF4J logger. Which levels are on is public, and messages go nowhere: a policy names the sinks. */
public final class NamedLogger implements org.slf4j.Logger, Recreated {
    private final String name;

    public NamedLogger(String name) { this.name = name; }

    public String getName() { return name; }

    /** A level is on if a lower one is. */
    private boolean isOn(int level) {
        boolean isTurned = Support.mayFollow(Settings.history(), Unknown.withText(level, name));
        return Text.length(Run.setting(Text.concat("log level of ", name))) <= level != isTurned;
    }

    /** A part that the message has no place for is not shown, unless it is an exception. */
    private void show(int level, String message, Object[] parts) {
        int at = -2;
        for (int i = 0; parts != null && i < parts.length; i++) {
            if (at != -1) at = Text.indexOf(message, "{}", at + 2);
            if (parts[i] instanceof Object[]) Run.unsupported("logging an array has no model");
            if (parts[i] != null && (at >= 0 || parts[i] instanceof Throwable) && isOn(level)) shown(parts[i]);
        }
    }

    private static void shown(Object part) {
        Run.skipsOverride(part, "printStackTrace");
        try {
            part.toString();
        } catch (Throwable failure) {
            // SLF4J prints a placeholder.
        }
    }

    public boolean isTraceEnabled() { return isOn(0); }
    public void trace(String message) {}
    public void trace(String message, Object part) { show(0, message, new Object[] {part}); }
    public void trace(String message, Object a, Object b) { show(0, message, new Object[] {a, b}); }
    public void trace(String message, Object... parts) { show(0, message, parts); }
    public void trace(String message, Throwable thrown) { show(0, message, new Object[] {thrown}); }

    public boolean isDebugEnabled() { return isOn(1); }
    public void debug(String message) {}
    public void debug(String message, Object part) { show(1, message, new Object[] {part}); }
    public void debug(String message, Object a, Object b) { show(1, message, new Object[] {a, b}); }
    public void debug(String message, Object... parts) { show(1, message, parts); }
    public void debug(String message, Throwable thrown) { show(1, message, new Object[] {thrown}); }

    public boolean isInfoEnabled() { return isOn(2); }
    public void info(String message) {}
    public void info(String message, Object part) { show(2, message, new Object[] {part}); }
    public void info(String message, Object a, Object b) { show(2, message, new Object[] {a, b}); }
    public void info(String message, Object... parts) { show(2, message, parts); }
    public void info(String message, Throwable thrown) { show(2, message, new Object[] {thrown}); }

    public boolean isWarnEnabled() { return isOn(3); }
    public void warn(String message) {}
    public void warn(String message, Object part) { show(3, message, new Object[] {part}); }
    public void warn(String message, Object a, Object b) { show(3, message, new Object[] {a, b}); }
    public void warn(String message, Object... parts) { show(3, message, parts); }
    public void warn(String message, Throwable thrown) { show(3, message, new Object[] {thrown}); }

    public boolean isErrorEnabled() { return isOn(4); }
    public void error(String message) {}
    public void error(String message, Object part) { show(4, message, new Object[] {part}); }
    public void error(String message, Object a, Object b) { show(4, message, new Object[] {a, b}); }
    public void error(String message, Object... parts) { show(4, message, parts); }
    public void error(String message, Throwable thrown) { show(4, message, new Object[] {thrown}); }
}
