// expect: secure
// options: --policy support/secret-to-log.xml --entry App.run
// It cannot take an earlier one.
class App {
    static int secret() { return 0; }

    static void run() { Log.info(secret(), 2, 3); }
}
