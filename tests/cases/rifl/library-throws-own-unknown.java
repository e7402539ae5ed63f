// expect: unknown
// options: --policy support/secret-to-out.xml --entry App.run
// A call with no model may throw the program's own exception.
class Refusal extends RuntimeException { }

class App {
    static void out(Object value) { }

    static int secret() { return 0; }

    static void run() { try { Client.send(); } catch (Refusal e) { out(secret()); } }
}
