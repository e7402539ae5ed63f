// expect: secure
// options: --policy support/secret-to-process.xml --entry App.run
// The command is constant.
class App {
    static int secret() { return 0; }

    static void run() { int pin = secret(); new ProcessBuilder("echo", "a"); }
}
