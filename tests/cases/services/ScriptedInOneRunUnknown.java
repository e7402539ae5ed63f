// expect: unknown
// options: --policy support/console.xml
// An answer that only one run gets shows no difference.
import com.example.Signs;

public class Main {
    static String secret() { return System.getProperty("secret"); }

    public static void main(String[] args) throws Exception {
        int sign = 1;
        if (secret().isEmpty()) sign = Signs.of(5);
        System.out.println(sign);
    }
}
