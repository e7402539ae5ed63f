// expect: leak
// options: --policy support/secret-to-logger.xml --entry App.run
// `info` calls `log`.
class App {
    static int secret() { return 0; }

    static void run() { int pin = secret(); java.util.logging.Logger.getLogger("app").info("pin" + pin); }
}
