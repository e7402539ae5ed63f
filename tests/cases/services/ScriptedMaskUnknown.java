// expect: unknown
// options: --policy support/console.xml
// One answer for two secrets would make a leak of a mask that may be right.
import com.example.Urls;

public class Main {
    static String secret() { return System.getProperty("secret"); }

    public static void main(String[] args) throws Exception {
        String url = secret();
        String password = Urls.password(url);
        System.out.println(url.replace(password, "***"));
    }
}
