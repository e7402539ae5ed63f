// expect: leak
// options: --policy ../support/secret-to-out.xml
// A local class captures the secret.
class App {
    static int secret() { return 0; }
    static void out(int shown) {}
    static void out(String shown) {}

    public static void main(String[] args) throws Exception {
        int key = secret();
        class Later { int get() { return key; } }
        out(new Later().get());
    }
}
