// expect: leak
// options: --policy support/secret-to-process.xml --entry App.run
// A class of `java.lang` needs no import.
class App {
    static int secret() { return 0; }

    static void run() { int pin = secret(); new ProcessBuilder("echo", pin > 0 ? "a" : "b"); }
}
