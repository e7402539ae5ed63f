// expect: secure
// warning: reaches parameter 2 of `PrintStream.printf
public class Main {

    public static void main(String[] args) throws Exception {
        String pw = System.getenv("PW");
        System.out.println("start");
        System.out.printf("password %s%n", pw);
    }
}
