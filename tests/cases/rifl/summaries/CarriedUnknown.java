// expect: unknown
// options: --policy ../support/secret-to-out.xml
// The library gets the object that has the secret.
class App {
    static int secret() { return 0; }
    static void out(int shown) {}
    static void out(String shown) {}
    static class Vault { int key; }

    public static void main(String[] args) throws Exception {
        Vault vault = new Vault();
        vault.key = secret();
        int count = com.acme.Stats.count("calls", vault);
        out(count);
    }
}
