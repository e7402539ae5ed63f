// expect: leak
// options: --policy ../support/secret-to-out.xml
// A term decides the value.
class App {
    static int secret() { return 0; }
    static void out(int shown) {}
    static void out(String shown) {}

    public static void main(String[] args) throws Exception {
        out(secret() > 0 ? "a" : "b");
    }
}
