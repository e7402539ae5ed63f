// expect: secure
// options: --policy support/secret-to-out.xml --entry App.main
// The suppressed exception is public.
class App {
    static void out(Object value) { }
    static int secret() { return 0; }

    public static void main(String[] args) throws Exception {
        int pin = secret();
        Exception failure = new Exception("failed");
        failure.addSuppressed(new Exception("closed"));
        out(failure);
    }
}
