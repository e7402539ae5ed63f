// expect: unknown
// options: --policy support/console.xml
// Jackson 2 takes no notice of the `@JsonIgnore` of Jackson 1.
import com.fasterxml.jackson.databind.*;
import org.codehaus.jackson.annotate.*;

public class Main {
    static class Client {
        public String name = "broker";
        @JsonIgnore public String key = secret();
    }

    static String secret() { return System.getProperty("secret"); }

    public static void main(String[] args) throws Exception {
        System.out.println(new ObjectMapper().writeValueAsString(new Client()));
    }
}
