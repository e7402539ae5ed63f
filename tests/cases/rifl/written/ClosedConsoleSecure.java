// expect: secure
// options: --policy ../support/environment-to-logs.xml
// A public input may close the console.
class App {
    static boolean isOpen;

    public static void main(String[] args) throws Exception {
        if (System.getenv("PW") == null) isOpen = true;
        if (args.length > 0) System.out.close();
        System.out.println("started");
    }
}
