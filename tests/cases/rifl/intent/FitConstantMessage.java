// expect: secure
// options: --policy ../support/environment-twice.xml --entry App.main
// warning: none
// The message of the exception is public.
class App {
    public static void main(String[] args) throws Exception {
        System.out.println("start");
        if (System.getenv("PW").isEmpty()) throw new IllegalStateException("no password");
    }
}
