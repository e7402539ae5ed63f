// expect: unknown
// options: --policy support/secret-to-log.xml --entry App.run
// The second parameter may take all the later arguments.
class App {
    static int secret() { return 0; }

    static void run() { Log.info(1, 2, secret()); }
}
