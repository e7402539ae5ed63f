// expect: unknown
// options: --policy support/secret-to-log.xml --entry App.run
// `FileLog` may inherit the sink from `Log`.
class App {
    static int secret() { return 0; }

    static void run() { Log.info(1, 2); FileLog.info(1, secret()); }
}
