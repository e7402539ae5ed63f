// expect: secure
// options: --policy support/secret-to-out.xml --entry App.run
// Nothing here can throw it.
class Refusal extends RuntimeException { }

class App {
    static void out(Object value) { }

    static int secret() { return 0; }

    static void run() { try { out(1); } catch (Refusal e) { out(secret()); } }
}
