// expect: leak
// options: --policy ../support/secret-to-out.xml
// The secret is a length.
class App {
    static int secret() { return 0; }
    static void out(int shown) {}
    static void out(String shown) {}

    public static void main(String[] args) throws Exception {
        out(new int[secret() & 3].length);
    }
}
