// expect: secure
// options: --policy ../support/environment-twice.xml --entry App.main
// warning: none
// What `printf` gets is public.
class App {
    public static void main(String[] args) throws Exception {
        if (System.getenv("PW") == null) new Object();
        System.out.println("start");
        System.out.printf("%d%n", args.length);
    }
}
