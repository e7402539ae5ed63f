// expect: leak
// options: --policy ../support/secret-to-out.xml
// A cast tells the class.
class App {
    static int secret() { return 0; }
    static void out(int shown) {}
    static void out(String shown) {}

    public static void main(String[] args) throws Exception {
        Object either = secret() > 0 ? "text" : App.class;
        try { String text = (String) either; } catch (ClassCastException other) { out("other"); }
    }
}
