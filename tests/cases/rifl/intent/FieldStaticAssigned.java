// expect: secure
// warning: `password` is secret only in its first value
public class Main {
    static String password;

    public static void main(String[] args) throws Exception {
        password = System.getenv("PW");
        System.out.println(password);
    }
}
