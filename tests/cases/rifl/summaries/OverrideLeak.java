// expect: leak
// options: --policy ../support/secret-to-out.xml
// An override gets the secret.
class App {
    static int secret() { return 0; }
    static void out(int shown) {}
    static void out(String shown) {}
    static int kept;
    static class Base { void take(int value) {} }
    static class Keeper extends Base { void take(int value) { kept = value; } }

    public static void main(String[] args) throws Exception {
        Base base = new Keeper();
        base.take(secret());
        out(kept);
    }
}
