// expect: leak
// options: --policy ../support/secret-to-out.xml
// A lambda gets the secret.
class App {
    static int secret() { return 0; }
    static void out(int shown) {}
    static void out(String shown) {}
    interface Taker { void take(int value); }

    public static void main(String[] args) throws Exception {
        Taker taker = value -> out(value);
        taker.take(secret());
    }
}
