// expect: leak
// options: --policy ../support/secret-to-out.xml
// A class initialiser takes the secret.
class App {
    static int secret() { return 0; }
    static void out(int shown) {}
    static void out(String shown) {}
    static class Keys { static int key = secret(); }

    public static void main(String[] args) throws Exception {
        out(Keys.key);
    }
}
