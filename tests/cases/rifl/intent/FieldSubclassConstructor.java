// expect: secure
// warning: `password` is secret only in its first value
public class Main {
    static class Login { protected String password; }
    static class Db extends Login { Db(String p) { password = p; } }

    public static void main(String[] args) throws Exception {
        System.out.println(new Db(System.getenv("PW")).password);
    }
}
