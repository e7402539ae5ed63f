// expect: secure
// options: --policy ../support/secret-to-out.xml
// proof: summaries
// warning: none
// A secret is computed with, passed on and stored, beside a library that never gets it.
class App {
    static int secret() { return 0; }
    static void out(int shown) {}
    static void out(String shown) {}
    static class Vault { int key; }
    static int twice(int value) { return value * 2; }

    public static void main(String[] args) throws Exception {
        Vault vault = new Vault();
        vault.key = twice(secret()) + 1;
        int count = com.acme.Stats.count("calls", args.length);
        out(twice(count));
    }
}
