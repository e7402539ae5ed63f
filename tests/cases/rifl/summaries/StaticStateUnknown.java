// expect: unknown
// options: --policy ../support/secret-to-out.xml
// The library may keep a value.
class App {
    static int secret() { return 0; }
    static void out(int shown) {}
    static void out(String shown) {}

    public static void main(String[] args) throws Exception {
        com.acme.Stats.note(secret());
        String text = com.acme.Stats.dump();
        out(text);
    }
}
