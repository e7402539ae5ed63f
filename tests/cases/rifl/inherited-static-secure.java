// expect: secure
// options: --policy support/secret-to-log.xml --entry App.run
// Another method is no sink.
class App {
    static int secret() { return 0; }

    static void run() { Log.info(1, 2); FileLog.debug(1, secret()); }
}
