// expect: leak
// options: --policy support/console.xml
// The library has been told the secret, so its answer stays open. The leak needs none.
import com.example.Vault;

public class Main {
    static String secret() { return System.getProperty("secret"); }

    public static void main(String[] args) throws Exception {
        String key = secret();
        int handle = Vault.store(key);
        System.out.println(handle);
        System.out.println(key);
    }
}
