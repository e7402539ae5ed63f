// expect: unknown
// options: --policy support/secret-to-writer.xml --entry App.run
// The library may write to the response's writer.
class App {
    static int secret() { return 0; }

    static void run(javax.servlet.ServletResponse response) { int pin = secret(); Page.render(response, pin); }
}
