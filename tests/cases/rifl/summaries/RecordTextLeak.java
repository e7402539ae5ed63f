// expect: leak
// options: --policy ../support/secret-to-out.xml
// A generated `toString` has the secret.
class App {
    static int secret() { return 0; }
    static void out(int shown) {}
    static void out(String shown) {}
    record Vault(int key) {}

    public static void main(String[] args) throws Exception {
        out("" + new Vault(secret()));
    }
}
