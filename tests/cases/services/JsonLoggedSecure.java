// expect: secure
// options: --policy support/console.xml
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.databind.ObjectMapper;

public class Main {
    public static class Client {
        public String broker;
        @JsonIgnore public String storeKey;
    }

    static String secret() { return System.getProperty("secret"); }

    public static void main(String[] args) throws Exception {
        Client client = new Client();
        client.broker = args[0];
        client.storeKey = secret();
        System.out.println("client " + new ObjectMapper().writeValueAsString(client));
    }
}
