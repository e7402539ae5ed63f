// expect: leak
// options: --policy ../support/secret-to-out.xml
// An exception carries the secret.
class App {
    static int secret() { return 0; }
    static void out(int shown) {}
    static void out(String shown) {}
    static class Failure extends RuntimeException { int code = secret(); }

    public static void main(String[] args) throws Exception {
        try { throw new Failure(); } catch (Failure caught) { out(caught.code); }
    }
}
