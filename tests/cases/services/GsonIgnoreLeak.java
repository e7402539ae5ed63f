// expect: leak
// options: --policy support/console.xml
// Gson takes no notice of Jackson's annotations.
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.google.gson.Gson;

public class Main {
    static class Client {
        private String name = "broker";
        @JsonIgnore private String key = secret();
    }

    static String secret() { return System.getProperty("secret"); }

    public static void main(String[] args) throws Exception {
        System.out.println(new Gson().toJson(new Client()));
    }
}
