// expect: secure
// options: --policy support/secret-to-printf.xml --entry App.main
// Both arms are one string.
class App {
    static int secret() { return 0; }

    public static void main(String[] args) throws Exception {
        System.out.printf("%b", secret() > 0 ? "null" : "null");
    }
}
