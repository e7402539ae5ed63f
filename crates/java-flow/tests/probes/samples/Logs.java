package samples;

import com.google.common.flogger.*;
import fixtures.*;
import java.util.concurrent.TimeUnit;
import java.util.logging.*;

/** Each way to write a log. */
class Logs {
    static org.slf4j.Logger slf4j(String s) { return org.slf4j.LoggerFactory.getLogger(s); }
    static org.apache.log4j.Logger log4j(String s) { return org.apache.log4j.Logger.getLogger(s); }
    static org.apache.log4j.Level log4jLevel(String s) { return org.apache.log4j.Level.ERROR; }
    static org.apache.logging.log4j.Logger log4j2(String s) { return org.apache.logging.log4j.LogManager.getLogger(s); }
    static org.apache.logging.log4j.LogBuilder logBuilder(String s) { return org.apache.logging.log4j.LogManager.getLogger("a").atError().withThrowable(new Error(s)); }
    static org.apache.logging.log4j.Level log4j2Level(String s) { return org.apache.logging.log4j.Level.ERROR; }
    static org.apache.logging.log4j.util.Supplier log4j2Supplier(String s) { return () -> s; }
    static org.apache.commons.logging.Log commonsLog(String s) { return org.apache.commons.logging.LogFactory.getLog(s); }
    static org.jboss.logging.Logger jboss(String s) { return org.jboss.logging.Logger.getLogger(s); }
    static org.jboss.logging.Logger.Level jbossLevel(String s) { return org.jboss.logging.Logger.Level.ERROR; }
    static java.util.logging.Logger jdkLogger(String s) { return java.util.logging.Logger.getLogger(s); }
    static java.util.logging.Level jdkLevel(String s) { return java.util.logging.Level.SEVERE; }
    static System.Logger platformLogger(String s) { return System.getLogger(s); }
    static System.Logger.Level platformLevel(String s) { return System.Logger.Level.ERROR; }
    @Only("logging.Logger.(set|add|remove)") static Logger anonymous(String s) { return Logger.getAnonymousLogger(); }
    static Handler handler(String s) { return new StreamHandler(); }
    static LogRecord record(String s) { return new LogRecord(Level.SEVERE, s); }
    static org.slf4j.spi.MDCAdapter adapter(String s) { return new org.slf4j.helpers.BasicMDCAdapter(); }
    @Runs("LogManager getLoggerNames") static Object named(String s) { Logger kept = Logger.getLogger(s); return java.util.Collections.list(LogManager.getLogManager().getLoggerNames()).stream().filter(kept.getName()::equals).toList(); }
    static org.slf4j.Marker marker(String s) { return org.slf4j.MarkerFactory.getMarker(s); }
    static org.apache.logging.log4j.spi.ExtendedLogger extended(String s) { return (org.apache.logging.log4j.spi.ExtendedLogger) org.apache.logging.log4j.LogManager.getLogger(s); }
    static org.apache.logging.log4j.Marker log4j2Marker(String s) { return org.apache.logging.log4j.MarkerManager.getMarker(s); }
    static org.apache.logging.log4j.message.Message message(String s) { return new org.apache.logging.log4j.message.SimpleMessage(s); }
    static FluentLogger flogger(String s) { return FluentLogger.forEnclosingClass(); }
    static FluentLogger.Api floggerLine(String s) { return FluentLogger.forEnclosingClass().atSevere().withCause(new Error(s)); }
    static LazyArg lazy(String s) { return () -> s; }
    @For("setResourceBundle") static java.util.ResourceBundle bundle(String s) { return java.util.ResourceBundle.getBundle("fixtures.texts"); }
    @For("getLogger\\(String,String") static String bundleName(String s) { return "fixtures.texts"; }

    static Object see(org.apache.log4j.MDC it) { return org.apache.log4j.MDC.get("12"); }
    static Object see(org.apache.log4j.NDC it) { return org.apache.log4j.NDC.peek(); }
    static Object see(org.apache.logging.log4j.ThreadContext it) { return org.apache.logging.log4j.ThreadContext.getContext(); }

    @Runs("Logger addHandler") static Object handled(String s) { java.io.ByteArrayOutputStream bytes = new java.io.ByteArrayOutputStream(); Handler handler = new StreamHandler(bytes, new SimpleFormatter()); Logger log = Logger.getAnonymousLogger(); log.addHandler(handler); log.severe(s); handler.flush(); return bytes; }
    @Runs("Category addAppender") static Object appended(String s) { java.io.StringWriter text = new java.io.StringWriter(); org.apache.log4j.Logger log = org.apache.log4j.Logger.getLogger("appended"); log.addAppender(new org.apache.log4j.WriterAppender(new org.apache.log4j.SimpleLayout(), text)); log.error(s); log.removeAllAppenders(); return text; }
    @Runs("CloseableThreadContext close") static Object scoped(String s) { org.apache.logging.log4j.CloseableThreadContext.Instance scope = org.apache.logging.log4j.CloseableThreadContext.put("a", s); Object seen = org.apache.logging.log4j.ThreadContext.get("a"); scope.close(); return seen; }
    @Runs("ThreadContext setStack") static Object stacked(String s) { org.apache.logging.log4j.ThreadContext.setStack(java.util.List.of(s)); return org.apache.logging.log4j.ThreadContext.pop(); }
    @Runs("Category forcedLog") static Object forced(String s) { class Own extends org.apache.log4j.Logger { Own() { super("a"); parent = getRootLogger(); repository = parent.getLoggerRepository(); } void force() { forcedLog("a", org.apache.log4j.Level.ERROR, s, null); } } new Own().force(); return ""; }
    @Runs("NDC pop* peek cloneStack clear*") static Object nested(String s) { org.apache.log4j.NDC.push(s); Object seen = org.apache.log4j.NDC.peek() + org.apache.log4j.NDC.cloneStack().size() + org.apache.log4j.NDC.pop(); org.apache.log4j.NDC.clear(); return seen; }
    @Runs("logging.Logger setFilter") static Object filtered(String s) { java.util.logging.Logger log = java.util.logging.Logger.getAnonymousLogger(); log.setFilter(line -> { System.out.println(line.getMessage()); return false; }); log.info(s); return "a"; }
}
