// expect: secure
// options: --policy support/secret-to-logger.xml --entry App.run
// The message is constant.
class App {
    static int secret() { return 0; }

    static void run() { int pin = secret(); java.util.logging.Logger.getLogger("app").info("pin"); }
}
