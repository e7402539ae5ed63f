// expect: leak
// options: --policy ../support/secret-to-out.xml
// A loop counts up to the secret.
class App {
    static int secret() { return 0; }
    static void out(int shown) {}
    static void out(String shown) {}

    public static void main(String[] args) throws Exception {
        int count = 0;
        for (int left = secret() & 3; left > 0; left--) count++;
        out(count);
    }
}
