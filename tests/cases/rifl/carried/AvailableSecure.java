// expect: secure
// options: --policy ../support/environment-to-logs.xml
// Both runs read as much.
class App {
    static boolean isOpen;

    public static void main(String[] args) throws Exception {
        if (System.in.read() > 0 && System.getenv("PW") == null) isOpen = true;
        System.out.println(System.in.available());
    }
}
