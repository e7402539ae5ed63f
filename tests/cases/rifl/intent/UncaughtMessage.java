// expect: secure
// warning: reaches the message of an exception that escapes
public class Main {

    public static void main(String[] args) throws Exception {
        String pw = System.getenv("PW");
        System.out.println("start");
        throw new IllegalStateException("cannot log in with " + pw);
    }
}
