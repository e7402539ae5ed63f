import fixtures.*;
import java.io.*;
import java.nio.file.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.logging.*;

/** The state of this JVM that a call may change: each run starts with the same. */
class Surroundings {
    static final PrintStream REPORT = System.out;
    private static final ByteArrayOutputStream LOG = new ByteArrayOutputStream();
    private static final PrintStream CONSOLE = new PrintStream(LOG, true) { @Override public void close() {} };
    private static final InputStream INPUT = InputStream.nullInputStream();
    private static final List<Logger> QUIET = new ArrayList<>();
    private static final Locale LOCALE = Locale.ROOT;
    private static final TimeZone ZONE = TimeZone.getTimeZone("UTC");
    private static Properties properties;

    static void prepare() throws IOException {
        String outside = Path.of("..").toRealPath().toString(), here = Path.of("").toAbsolutePath().toString();
        // With a file of hosts, the JVM asks no name server.
        Files.writeString(Path.of(outside, "hosts"), "127.0.0.1 localhost\n");
        Map.of("jdk.net.hosts.file", outside + "/hosts", "java.net.preferIPv4Stack", "true", "java.io.tmpdir", here, "user.home", here,
                "javax.net.ssl.trustStore", "NONE", "sun.net.httpserver.nodelay", "true", "io.netty.machineId", "00:00:00:00:00:01",
                "io.netty.processId", "1", "h2.delayWrongPasswordMin", "0", "h2.delayWrongPasswordMax", "0").forEach(System::setProperty);
        for (String use : List.of("keyPbe", "certPbe", "mac")) System.setProperty("keystore.pkcs12." + use + "IterationCount", "1");
        System.getProperties().keySet().removeIf(it -> it.toString().matches("(?i).*proxy(host|port)"));
        captureLogs();
        properties = System.getProperties();
        restore();
    }

    /** Each logger writes every level to the console, with its name and no time. Those of the libraries themselves are no sinks of a scan. */
    private static void captureLogs() {
        System.setErr(CONSOLE);
        System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "trace");
        System.setProperty("org.apache.logging.log4j.simplelog.level", "ALL");
        System.setProperty("log4j2.loggerContextFactory", "org.apache.logging.log4j.simple.SimpleLoggerContextFactory");
        System.setProperty("org.jboss.logging.provider", "log4j");
        System.setProperty("java.util.logging.SimpleFormatter.format", "%3$s %5$s %6$s");
        org.apache.log4j.BasicConfigurator.configure(new org.apache.log4j.WriterAppender(new org.apache.log4j.PatternLayout("%c %m"), CONSOLE));
        Logger.getLogger("").setLevel(Level.ALL);
        Logger.getLogger("").getHandlers()[0].setLevel(Level.ALL);
        for (String library : List.of("com", "httpclient", "io", "java", "javax", "jdk", "okhttp3", "org", "sun")) {
            System.setProperty("org.slf4j.simpleLogger.log." + library, "off");
            org.apache.log4j.Logger.getLogger(library).setLevel(org.apache.log4j.Level.OFF);
            QUIET.add(Logger.getLogger(library));
        }
        QUIET.forEach(it -> it.setLevel(Level.OFF));
    }

    /** What has been printed or logged since the last time, less the frames of stack traces. */
    static String takeLog() {
        String text = LOG.size() == 0 ? "" : LOG.toString().replaceAll("\n\t+(at |\\.\\.\\.).*", "");
        LOG.reset();
        return text;
    }

    static void restore() {
        System.setOut(CONSOLE);
        System.setErr(CONSOLE);
        System.setIn(INPUT);
        System.setProperties(properties);
        for (String key : List.of("12", "3457", "hunter two", "%d[ <sword/fish")) properties.remove(key);
        Locale.setDefault(LOCALE);
        TimeZone.setDefault(ZONE);
        Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> {});
        Thread.interrupted();
        org.apache.log4j.MDC.clear();
        org.apache.log4j.NDC.clear();
        org.apache.logging.log4j.ThreadContext.clearAll();
        org.jboss.logging.MDC.clear();
        org.jboss.logging.NDC.clear();
        for (Object opened : Opened.takeAll()) release(opened);
        if (Fence.takeHasWritten()) Disk.clear();
    }

    /** What runs on another thread ends before anything is looked at. */
    static void awaitTasks(Object[] operands) {
        try {
            for (Object operand : operands) {
                if (operand instanceof Thread thread) thread.join();
                if (operand instanceof ThreadPoolExecutor pool) {
                    pool.shutdown();
                    pool.awaitTermination(1, TimeUnit.MINUTES);
                }
            }
        } catch (InterruptedException byTheCall) {
            awaitTasks(operands);
        }
    }

    static void release(Object value) {
        try {
            if (value instanceof AutoCloseable resource) resource.close();
            if (value instanceof ExecutorService pool) pool.shutdownNow();
            if (value instanceof Timer timer) timer.cancel();
            if (value instanceof javax.naming.Context context) context.close();
        } catch (Exception | LinkageError alreadyBroken) {
            // The call may have left it in any state.
        }
    }
}
