// expect: secure
// options: --policy ../support/secret-to-out.xml --entry App.main
// warning: none
// The run makes the one implementation itself.
class App {
    static int secret() { return 0; }
    static void out(int shown) {}
    static void out(String shown) {}
    interface Names { String first(); }
    static class NoNames implements Names { public String first() { return null; } }

    public static void main(String[] args) throws Exception {
        Names names = new NoNames();
        int key = secret();
        out(names.first());
    }
}
