// expect: secure
// options: --policy ../support/secret-to-out.xml --entry App.main
// warning: no run reaches the sink `App.out`
// The entry does not get to the sink.
class App {
    static int secret() { return 0; }
    static void out(int shown) {}
    static void out(String shown) {}

    public static void main(String[] args) throws Exception {
        int key = secret();
    }
}
