// expect: secure
// options: --policy ../support/environment-to-logs.xml --entry App.main
// warning: none
// A policy may list library methods that the program does not call.
class App {
    public static void main(String[] args) throws Exception {
        String key = System.getenv("PW");
        System.out.println("start");
    }
}
