// expect: leak
// options: --policy support/environment-to-logs.xml
// A logger writes what a supplier gives.
class App {
    static String name = "app", key;

    public static void main(String[] args) throws Exception {
        key = System.getenv("PW");
        java.util.logging.Logger.getLogger("app").info(() -> "got " + key);
    }
}
