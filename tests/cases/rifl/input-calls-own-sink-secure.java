// expect: secure
// options: --policy support/secret-to-writer.xml --entry App.run
// It appends a constant.
class App {
    static int secret() { return 0; }

    static void run(java.io.Writer out) throws Exception { int pin = secret(); out.append('a'); }
}
