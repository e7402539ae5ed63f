package org.slf4j;

public interface Logger {
    String getName();

    boolean isTraceEnabled();
    void trace(String message);
    void trace(String message, Object part);
    void trace(String message, Object a, Object b);
    void trace(String message, Object... parts);
    void trace(String message, Throwable thrown);

    boolean isDebugEnabled();
    void debug(String message);
    void debug(String message, Object part);
    void debug(String message, Object a, Object b);
    void debug(String message, Object... parts);
    void debug(String message, Throwable thrown);

    boolean isInfoEnabled();
    void info(String message);
    void info(String message, Object part);
    void info(String message, Object a, Object b);
    void info(String message, Object... parts);
    void info(String message, Throwable thrown);

    boolean isWarnEnabled();
    void warn(String message);
    void warn(String message, Object part);
    void warn(String message, Object a, Object b);
    void warn(String message, Object... parts);
    void warn(String message, Throwable thrown);

    boolean isErrorEnabled();
    void error(String message);
    void error(String message, Object part);
    void error(String message, Object a, Object b);
    void error(String message, Object... parts);
    void error(String message, Throwable thrown);
}
