// expect: unknown
// options: --policy support/console.xml
// The library may remember, so no later answer is scripted either.
import com.example.Store;

public class Main {
    static String secret() { return System.getProperty("secret"); }

    public static void main(String[] args) throws Exception {
        int length = secret().length();
        Store.put(length);
        int kept = Store.get();
        System.out.println(length - kept);
    }
}
