// expect: leak
// options: --policy ../support/secret-to-out.xml
// A branch decides the call.
class App {
    static int secret() { return 0; }
    static void out(int shown) {}
    static void out(String shown) {}

    public static void main(String[] args) throws Exception {
        if (secret() > 0) out("x");
    }
}
