// expect: unknown
// options: --policy support/secret-to-printf.xml --entry App.main
// `%b` tells `null` from the text "null".
class App {
    static int secret() { return 0; }

    public static void main(String[] args) throws Exception {
        System.out.printf("%b", secret() > 0 ? "null" : null);
    }
}
