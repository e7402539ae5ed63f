// expect: secure
// options: --policy support/console.xml
// Gson leaves out what is transient.
import com.google.gson.Gson;

public class Main {
    static class Client {
        private String name = "broker";
        transient String key = secret();
    }

    static String secret() { return System.getProperty("secret"); }

    public static void main(String[] args) throws Exception {
        System.out.println(new Gson().toJson(new Client()));
    }
}
