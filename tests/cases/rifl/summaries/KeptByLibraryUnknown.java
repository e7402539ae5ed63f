// expect: unknown
// options: --policy ../support/secret-to-out.xml
// The library may keep an object that it has made.
class App {
    static int secret() { return 0; }
    static void out(int shown) {}
    static void out(String shown) {}
    static class Vault { int key; }

    public static void main(String[] args) throws Exception {
        Vault vault = com.acme.Stats.current();
        vault.key = secret();
        String text = com.acme.Stats.dump();
        out(text);
    }
}
