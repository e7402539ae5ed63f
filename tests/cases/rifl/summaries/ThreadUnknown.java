// expect: unknown
// options: --policy ../support/secret-to-out.xml
// reason: threads are outside the model
// Threads are outside the model.
class App {
    static int secret() { return 0; }
    static void out(int shown) {}
    static void out(String shown) {}

    public static void main(String[] args) throws Exception {
        int unused = secret();
        new Thread(() -> out("x")).start();
    }
}
