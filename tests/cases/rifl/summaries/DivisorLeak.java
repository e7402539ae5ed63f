// expect: leak
// options: --policy ../support/secret-to-out.xml
// A check of the JVM decides the call.
class App {
    static int secret() { return 0; }
    static void out(int shown) {}
    static void out(String shown) {}

    public static void main(String[] args) throws Exception {
        try { int unused = 1 / secret(); } catch (ArithmeticException zero) { out("zero"); }
    }
}
