// expect: unknown
// options: --policy ../support/environment-to-logs.xml
// reason: closing
// A console that is closed writes nothing.
class App {
    public static void main(String[] args) throws Exception {
        if (System.getenv("PW") == null) System.out.close();
        System.out.println("started");
    }
}
