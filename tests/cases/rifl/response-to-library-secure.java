// expect: secure
// options: --policy support/secret-to-writer.xml --entry App.run
// It is given nothing secret.
class App {
    static int secret() { return 0; }

    static void run(javax.servlet.ServletResponse response) { int pin = secret(); Page.render(response, 1); }
}
