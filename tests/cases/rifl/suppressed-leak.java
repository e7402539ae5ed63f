// expect: leak
// options: --policy support/secret-to-out.xml --entry App.main
// An exception shows those that it has suppressed.
class App {
    static void out(Object value) { }
    static int secret() { return 0; }

    public static void main(String[] args) throws Exception {
        int pin = secret();
        Exception failure = new Exception("failed");
        failure.addSuppressed(new Exception("pin " + pin));
        out(failure);
    }
}
