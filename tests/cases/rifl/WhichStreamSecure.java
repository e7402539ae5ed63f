// expect: secure
// options: --policy support/environment.xml
// Which stream is written shows.
class App {
    public static void main(String[] args) throws Exception {
        if (System.getenv("PW") == null) System.out.println("checked");
        else System.out.println("checked");
    }
}
