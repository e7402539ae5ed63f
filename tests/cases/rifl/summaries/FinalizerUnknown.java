// expect: unknown
// options: --policy ../support/secret-to-out.xml
// reason: finalize
// The collector calls the project.
class App {
    static int secret() { return 0; }
    static void out(int shown) {}
    static void out(String shown) {}
    static class Held { protected void finalize() { out(secret()); } }

    public static void main(String[] args) throws Exception {
        new Held();
    }
}
