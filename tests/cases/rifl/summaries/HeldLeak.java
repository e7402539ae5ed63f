// expect: leak
// options: --policy ../support/secret-to-out.xml
// The sink looks into a list.
class App {
    static int secret() { return 0; }
    static void out(int shown) {}
    static void out(String shown) {}
    static class Vault { int key; }
    static void out(java.util.List<Vault> shown) {}

    public static void main(String[] args) throws Exception {
        Vault vault = new Vault();
        java.util.List<Vault> all = java.util.List.of(vault);
        vault.key = secret();
        out(all);
    }
}
