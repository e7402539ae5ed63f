// expect: secure
// options: --policy support/console.xml
// A property that is only read from JSON is not written, at any depth.
import com.fasterxml.jackson.annotation.*;
import com.fasterxml.jackson.databind.*;
import java.util.*;

public class Main {
    record Key(String id, @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) String value) {}

    static class Client {
        private final List<Key> keys = new ArrayList<>();
        private int port = 9092;
        public List<Key> getKeys() { return keys; }
        public int getPort() { return port; }
    }

    static String secret() { return System.getProperty("secret"); }

    public static void main(String[] args) throws Exception {
        Client client = new Client();
        client.keys.add(new Key("store", secret()));
        System.out.println(new ObjectMapper().writeValueAsString(client));
    }
}
