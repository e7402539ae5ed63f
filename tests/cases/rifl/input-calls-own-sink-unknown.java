// expect: unknown
// options: --policy support/secret-to-writer.xml --entry App.run
// `append` of an unknown writer may call its `write`.
class App {
    static int secret() { return 0; }

    static void run(java.io.Writer out) throws Exception { int pin = secret(); out.append((char) pin); }
}
