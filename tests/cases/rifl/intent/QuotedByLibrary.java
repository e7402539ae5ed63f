// expect: secure
// options: --policy ../support/environment-twice.xml --entry App.main
// warning: the message of an exception that escapes
// The library quotes its argument.
class App {
    public static void main(String[] args) throws Exception {
        System.out.println("start");
        throw new RuntimeException("bad", new IllegalArgumentException(System.getenv("PW")));
    }
}
