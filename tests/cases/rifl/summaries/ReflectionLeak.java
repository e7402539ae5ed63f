// expect: leak
// options: --policy ../support/secret-to-out.xml
// Reflection reads a private field.
class App {
    static int secret() { return 0; }
    static void out(int shown) {}
    static void out(String shown) {}
    private static int key;

    public static void main(String[] args) throws Exception {
        key = secret();
        out(App.class.getDeclaredField("key").getInt(null));
    }
}
